package org.millrig.rigs.report;

/** One piece of a section. */
public sealed interface Block permits Block.Text, Block.Warning, Block.Listing, Table, Plot {
  /** A paragraph. */
  record Text(String text) implements Block {}

  /** A paragraph that must not be overlooked. */
  record Warning(String text) implements Block {}

  /** Lines in a fixed-width font, kept as they are. */
  record Listing(String text) implements Block {}
}
