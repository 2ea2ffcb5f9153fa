package org.weftfst.internal.align;

/**
 * One step of an alignment. It reads or writes at least one symbol.
 *
 * @param from the state that it leaves
 * @param to the state that it enters
 * @param reads how many symbols of x it reads
 * @param writes how many symbols of y it writes
 */
public record Move(int from, int to, int reads, int writes) {}
