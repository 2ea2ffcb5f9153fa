package org.weftfst.context;

import java.util.OptionalDouble;

/**
 * An edit that some context makes likelier.
 *
 * @param context the parts of the window that matter; the others are empty
 * @param input the symbol read: empty for an insertion
 * @param output the symbol written: empty for a deletion
 * @param factor what this feature multiplies the edit's odds by
 * @param probability the edit's probability where only this much of the context is known; a global
 *     model has none
 */
public record ContextEffect(
    EditContext context, String input, String output, double factor, OptionalDouble probability) {}
