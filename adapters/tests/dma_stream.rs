//! An engine gets the very words that ledmux's own tests have judged.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use hub75_framebuffer_0_12::FrameBuffer;
use ledmux::stream::StreamConfig;
use ledmux::{Config, hub75};
use ledmux_adapters::hub75_framebuffer_0_12::DmaStream;

struct Setup<const BITS: usize, const DEAD_NS: u32>;

impl<const BITS: usize, const DEAD_NS: u32> Config for Setup<BITS, DEAD_NS> {
    type Layout = hub75::Panel<64, 64, BITS>;
    const CPU_HZ: u32 = 160_000_000;
    const FRAME_HZ: u32 = 60;
    const DEAD_TIME_NS: u32 = DEAD_NS;
}

impl<const BITS: usize, const DEAD_NS: u32> StreamConfig for Setup<BITS, DEAD_NS> {
    const BUS_HZ: u32 = 20_000_000;
}

fn plays_the_segments<C: StreamConfig>() {
    let mut stream = Box::new(DmaStream::<C>::new());
    let area = stream.bounding_box();
    stream
        .fill_contiguous(&area, (0..).map(|at: u32| Rgb888::new(at as u8, (at / 7) as u8, 9)))
        .unwrap();
    let theirs = (0..stream.bcm_segment_count()).map(|index| stream.bcm_segment(index));
    let ours = stream
        .segments()
        .map(|segment| (segment.bytes.as_ptr(), segment.bytes.len(), segment.repeats));
    assert!(theirs.map(|segment| (segment.ptr, segment.len, segment.reps)).eq(ours));
    // esp-hub75 has room for 320 segments, and swaps by adding the distance between two buffers.
    assert!(stream.bcm_segment_count() <= 320);
    let own = (&raw const *stream).cast::<u8>()..(&raw const *stream).wrapping_add(1).cast();
    assert!(stream.segments().all(|segment| own.contains(&segment.bytes.as_ptr())));
}

#[test]
fn with_the_fewest_segments_and_the_most() {
    plays_the_segments::<Setup<1, 1_000>>();
    plays_the_segments::<Setup<8, 1_000>>();
    plays_the_segments::<Setup<8, 8_000>>();
}
