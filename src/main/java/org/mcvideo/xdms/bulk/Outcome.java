package org.mcvideo.xdms.bulk;

/** What became of one item of a bulk run. */
enum Outcome {
  EXPORTED,
  CREATED,
  UPDATED,
  UNCHANGED,
  SKIPPED,
  REFUSED
}
