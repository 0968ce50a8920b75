// A thread adds a run of pixels in one bin at once, so a flat colour does not have every thread wait for that bin.

var<private> runSlots: vec4u;
var<private> runLengths: vec4u;

fn tally(slots: vec4u, pixels: u32, thread: u32) {
  let goesOn = slots == runSlots;
  addShared(runSlots, select(runLengths, vec4u(), goesOn));
  runLengths = select(vec4u(), runLengths, goesOn) + pixels;
  runSlots = slots;
}

fn flush(firstSlot: u32, thread: u32) {
  addShared(runSlots, runLengths);
  flushShared(firstSlot, thread);
}
