package org.weftfst.edit;

import java.util.OptionalDouble;

/**
 * A report on one iteration of training.
 *
 * @param iteration its number, from 1
 * @param iterationLimit the most that will run
 * @param trainCost the mean cost of a training pair under the model that it began with
 * @param devCost the mean cost of a dev pair under the model that it ended with, if there are any
 */
public record Progress(
    int iteration, int iterationLimit, double trainCost, OptionalDouble devCost) {}
