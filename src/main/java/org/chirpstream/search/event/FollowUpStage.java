package org.chirpstream.search.event;

/** Which follow-ups complete a version of an event. A stage includes those before it. */
public enum FollowUpStage {
  NONE,
  /**
   * Those that need only the alert, such as its sky map. Due once a version has stood for a stride.
   */
  PROMPT,
  /** Also those that need strain. Due when no more candidates can join the event. */
  FINAL,
  /** Also those that take seconds, in a version of their own so that the others do not wait. */
  ESTIMATE
}
