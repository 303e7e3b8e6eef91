//! A frame of 128x64 through each receiver, under a mark for each.

use core::hint::black_box;

use ledmux::network::{Event, Order, Universes};
use ledmux::{Canvas, Config, SingleBuffer, artnet, ddp, hub75, sacn};
use ledmux_rp_tests::{CPU_HZ, marked};

const CHANNELS: usize = 3 * 128 * 64;

struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<128, 64, 8>;
    const CPU_HZ: u32 = CPU_HZ;
    const GAMMA: bool = true;
}

/// `address` writes a packet's number and its count of channels into its header.
#[inline(never)]
fn time(
    (header, size): (&[(usize, &[u8])], usize),
    address: impl Fn(&mut [u8], u16, u16),
    mut receive: impl FnMut(&[u8], &mut Canvas<Setup, 1>) -> Option<Event>,
) {
    let picture = SingleBuffer::<Setup>::new();
    let mut canvas = picture.take().unwrap().0;
    let mut packet: [u8; 1_450] =
        core::array::from_fn(|index| if index < 126 { 0 } else { (index * 37) as u8 });
    header.iter().for_each(|&(at, bytes)| packet[at..][..bytes.len()].copy_from_slice(bytes));
    let mut event = None;
    marked(|| {
        for (first, number) in (0..CHANNELS).step_by(size).zip(0..) {
            address(&mut packet, number, size.min(CHANNELS - first) as u16);
            event = receive(black_box(&packet), black_box(&mut canvas));
        }
    });
    assert!(event == Some(Event::Frame));
}

pub fn receive_frames() {
    let mut receiver = ddp::Receiver::new();
    let address = |packet: &mut [u8], number: u16, count: u16| {
        packet[4..8].copy_from_slice(&(1_440 * u32::from(number)).to_be_bytes());
        packet[8..10].copy_from_slice(&count.to_be_bytes());
    };
    time((&[(0, &[0x40, 1, 0x0B, 1])], 1_440), address, |packet, canvas| {
        receiver.receive(packet, canvas).unwrap()
    });

    let mut receiver = artnet::Receiver::new(Universes::of_510(0));
    let address = |packet: &mut [u8], number: u16, count: u16| {
        packet[14..16].copy_from_slice(&number.to_le_bytes());
        packet[16..18].copy_from_slice(&count.to_be_bytes());
    };
    time((&[(0, b"Art-Net\0\x00\x50\0\x0E\x01")], 510), address, |packet, canvas| {
        receiver.receive(packet, canvas).unwrap()
    });

    let header: [(usize, &[u8]); 4] =
        [(0, b"\0\x10\0\0ASC-E1.17"), (21, &[4]), (43, &[2]), (117, &[2, 0xA1, 0, 0, 0, 1])];
    let address = |packet: &mut [u8], number: u16, count: u16| {
        packet[113..115].copy_from_slice(&(number + 1).to_be_bytes());
        packet[123..125].copy_from_slice(&(count + 1).to_be_bytes());
    };
    for (universes, size, order) in
        [(Universes::of_510(1), 510, Order::Rows), (Universes::of_512(1), 512, Order::Snake)]
    {
        let mut receiver = sacn::Receiver::new(universes).order(order);
        time((&header, size), address, |packet, canvas| receiver.receive(packet, canvas).unwrap());
    }
}
