package org.weftfst.edit;

import java.util.OptionalDouble;

/**
 * A report on one iteration of training.
 *
 * @param iteration its number, from 1; or 0 while settings are being chosen
 * @param done the share of training that is over, from 0 to 1: an estimate unless the number of
 *     iterations is fixed
 * @param trainCost the mean cost of a training pair under the model that it began with, with its
 *     share of any penalty
 * @param devCost the mean cost of a dev pair under the model that it ended with, if there are any
 */
public record Progress(int iteration, double done, double trainCost, OptionalDouble devCost) {}
