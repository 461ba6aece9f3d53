package dev.fuzzysubstring.engine.costs;

import java.util.List;

/**
 * Lets any of its members stand for any other.
 *
 * @param members of up to {@link #LONGEST_MEMBER} symbols; the empty one prices adding and dropping
 * @param cost up to 10 edits, and above 0 if a member is empty
 */
public record EditRule(List<int[]> members, int cost) {
  public static final int ONE_EDIT = 10;
  public static final int LONGEST_MEMBER = 3;
}
