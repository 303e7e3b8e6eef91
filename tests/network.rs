//! DDP, Art-Net and sACN, from packets that are built here by the specifications.

mod common;

use common::*;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ledmux::network::{Event, Order, Universes};
use ledmux::{artnet, ddp, sacn};
use proptest::prelude::*;

const WIDTH: usize = 23;
const CHANNELS: usize = 3 * WIDTH * 17;

/// A target away from the origin, which panics at a pixel outside it.
struct Target(Vec<u8>);

impl Dimensions for Target {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(Point::new(5, -2), Size::new(WIDTH as u32, 17))
    }
}

impl DrawTarget for Target {
    type Color = Rgb888;
    type Error = core::convert::Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Self::Error> {
        for Pixel(at, color) in pixels {
            assert!(self.bounding_box().contains(at));
            let first = 3 * ((at.y + 2) as usize * WIDTH + at.x as usize - 5);
            self.0[first..first + 3].copy_from_slice(&[color.r(), color.g(), color.b()]);
        }
        Ok(())
    }
}

fn ddp(flags: u8, sequence: u8, first: usize, channels: &[u8]) -> Vec<u8> {
    let time_code = &[9; 4][..if flags & 0x10 != 0 { 4 } else { 0 }];
    [
        &[0x40 | flags, sequence, 0x0B, 1][..],
        &(first as u32).to_be_bytes(),
        &(channels.len() as u16).to_be_bytes(),
        time_code,
        channels,
    ]
    .concat()
}

fn art_dmx(sequence: u8, universe: u16, channels: &[u8]) -> Vec<u8> {
    [
        &b"Art-Net\0\x00\x50\0\x0E"[..],
        &[sequence, 0],
        &universe.to_le_bytes(),
        &(channels.len() as u16).to_be_bytes(),
        channels,
    ]
    .concat()
}

fn e131(sequence: u8, universe: u16, sync_address: u8, channels: &[u8]) -> Vec<u8> {
    let mut packet = [&b"\0\x10\0\0ASC-E1.17\0\0\0"[..], &[0; 110], channels].concat();
    for (at, byte) in [
        (21, 4),
        (43, 2),
        (108, 100),
        (110, sync_address),
        (111, sequence),
        (117, 2),
        (118, 0xA1),
        (122, 1),
    ] {
        packet[at] = byte;
    }
    packet[113..115].copy_from_slice(&universe.to_be_bytes());
    packet[123..125].copy_from_slice(&(channels.len() as u16 + 1).to_be_bytes());
    packet
}

fn e131_sync(address: u8) -> Vec<u8> {
    with(e131(0, 0, 0, &[])[..49].to_vec(), &[(21, 8), (43, 1), (46, address)])
}

fn with(mut packet: Vec<u8>, changes: &[(usize, u8)]) -> Vec<u8> {
    changes.iter().for_each(|&(at, byte)| packet[at] = byte);
    packet
}

#[derive(Clone, Copy, Debug)]
struct Sender {
    protocol: usize,
    size: usize,
    synchronises: bool,
}

const DDP: Sender = Sender { protocol: 0, size: 510, synchronises: false };
const ART_NET: Sender = Sender { protocol: 1, ..DDP };
const SACN: Sender = Sender { protocol: 2, ..DDP };

fn senders() -> impl Strategy<Value = Sender> {
    (0..3_usize, prop::sample::select(&[510, 512][..]), any::<bool>())
        .prop_map(|(protocol, size, synchronises)| Sender { protocol, size, synchronises })
}

fn picture(number: u8) -> Vec<u8> {
    (0..CHANNELS).map(|at| (at * 7 % 251) as u8 ^ number).collect()
}

impl Sender {
    fn packets(self, number: u8, channels: &[u8]) -> Vec<Vec<u8>> {
        let packet = |(index, part): (usize, &[u8])| match self.protocol {
            0 => {
                let pushes = self.synchronises && index == (channels.len() - 1) / self.size;
                ddp(pushes.into(), number % 15 + 1, index * self.size, part)
            }
            1 => art_dmx(number % 255 + 1, 255 + index as u16, part),
            _ => e131(number, 255 + index as u16, 7 * u8::from(self.synchronises), part),
        };
        let sync = [None, Some(b"Art-Net\0\x00\x52\0\x0E\0\0".to_vec()), Some(e131_sync(7))];
        channels
            .chunks(self.size)
            .enumerate()
            .map(packet)
            .chain(sync[self.protocol].clone().filter(|_| self.synchronises))
            .collect()
    }

    fn frames(self, numbers: std::ops::Range<u8>) -> Vec<Vec<u8>> {
        numbers.flat_map(|number| self.packets(number, &picture(number))).collect()
    }

    /// Each event, with the number of its packet and what the target then held.
    fn events(self, order: Order, packets: &[Vec<u8>]) -> Vec<(Event, usize, Vec<u8>)> {
        let universes =
            if self.size == 510 { Universes::of_510(255) } else { Universes::of_512(255) };
        let (mut ddp, mut target) = (ddp::Receiver::new().order(order), Target(vec![0; CHANNELS]));
        let (mut artnet, mut sacn) = (
            artnet::Receiver::new(universes).order(order),
            sacn::Receiver::new(universes).order(order),
        );
        let receive = |(index, packet): (usize, &Vec<u8>)| {
            let Ok(event) = match self.protocol {
                0 => ddp.receive(packet, &mut target),
                1 => artnet.receive(packet, &mut target),
                _ => sacn.receive(packet, &mut target),
            };
            Some((event?, index, target.0.clone()))
        };
        packets.iter().enumerate().filter_map(receive).collect()
    }

    fn shown(self, packets: &[Vec<u8>]) -> Vec<Vec<u8>> {
        self.events(Order::Rows, packets)
            .into_iter()
            .filter(|it| it.0 == Event::Frame)
            .map(|it| it.2)
            .collect()
    }
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn every_frame_shows_once_also_if_packets_are_doubled(sender in senders(), doubled in any::<u32>()) {
        let mut packets = Vec::new();
        for (index, packet) in sender.frames(252..255).into_iter().chain(sender.frames(0..3)).enumerate() {
            packets.extend(vec![packet; 1 + (doubled >> (index % 32) & 1) as usize]);
        }
        prop_assert_eq!(sender.shown(&packets), [252, 253, 254, 0, 1, 2].map(picture));
    }

    #[test]
    fn no_damage_stops_later_frames(
        (before, synchronises) in (senders(), any::<bool>()),
        harms in prop::collection::vec((0..6_u8, any::<prop::sample::Index>(), any::<prop::sample::Index>(), any::<u8>()), 1..12),
    ) {
        let mut packets = before.frames(0..5);
        for (harm, which, place, byte) in harms {
            let (which, other) = (which.index(packets.len()), place.index(packets.len()));
            let at = place.index(packets[which].len().clamp(1, 130));
            match harm {
                0 => drop(packets.remove(which)),
                1 => packets.swap(which, other),
                2 => packets.insert(other, packets[which].clone()),
                3 => packets[which].truncate(at),
                4 => packets[which].extend([byte; 700]),
                _ => packets[which].iter_mut().skip(at).take(1).for_each(|it| *it = byte),
            }
        }
        let after = Sender { synchronises, ..before };
        packets.extend(after.frames(1..9));
        prop_assert!(after.shown(&packets).ends_with(&[7, 8].map(picture)));
    }

    #[test]
    fn ddp_may_cut_a_frame_anywhere(lengths in prop::collection::vec(0..5_usize, 200)) {
        let (channels, mut first, mut packets) = (picture(1), 0, Vec::new());
        for length in lengths.into_iter().chain([CHANNELS]) {
            let end = CHANNELS.min(first + length);
            packets.push(ddp(0x10, 0, first, &channels[first..end]));
            first = end;
        }
        prop_assert_eq!(DDP.shown(&packets), [channels]);
    }

    #[test]
    fn a_snake_turns_every_second_row(sender in senders()) {
        let mut pixels: Vec<[u8; 3]> = picture(0).chunks(3).map(|it| it.try_into().unwrap()).collect();
        pixels.chunks_mut(WIDTH).skip(1).step_by(2).for_each(<[_]>::reverse);
        let packets = sender.packets(0, pixels.as_flattened());
        prop_assert_eq!(&sender.events(Order::Snake, &packets)[0].2, &picture(0));
    }

    #[test]
    fn a_sender_with_a_smaller_picture_is_shown_too(sender in senders()) {
        let packets: Vec<_> = (0..6).flat_map(|number| sender.packets(number, &picture(number)[..600])).collect();
        prop_assert!(sender.shown(&packets).last().unwrap().starts_with(&picture(5)[..600]));
    }
}

#[test]
fn a_sender_that_synchronises_is_waited_for() {
    for sender in [ART_NET, SACN].map(|sender| Sender { synchronises: true, ..sender }) {
        let mut packets = sender.frames(0..3);
        packets.insert(7, e131_sync(8));
        let places: Vec<usize> =
            sender.events(Order::Rows, &packets).iter().map(|it| it.1).collect();
        assert_eq!(places, [2, 8, 12]);
    }
}

#[test]
fn a_late_universe_is_dropped_and_a_lost_one_spoils_only_its_own_pixels() {
    for sender in [ART_NET, SACN].map(|sender| Sender { size: 512, ..sender }) {
        let mut packets = sender.frames(1..3);
        packets.insert(4, packets[0].clone());
        assert_eq!(sender.shown(&packets), [1, 2].map(picture));
        packets.remove(5);
        assert_eq!(
            sender.shown(&packets)[1],
            [&picture(2)[..510], &picture(1)[510..1_026], &picture(2)[1_026..]].concat()
        );
    }
}

#[test]
fn what_is_no_picture_for_us_draws_nothing() {
    let ignored = |sender: Sender, changes: &[(usize, u8)]| {
        let mut packets = sender.frames(1..2);
        packets.insert(1, with(sender.frames(2..3).remove(0), changes));
        assert_eq!(sender.shown(&packets), [picture(1)], "{changes:?}");
    };
    // Another version, a query, storage, RGBW, the status, and a length beyond the packet.
    [(0, 0x80), (0, 0x42), (0, 0x48), (2, 0x1B), (3, 251), (8, 9)]
        .iter()
        .for_each(|&it| ignored(DDP, &[it]));
    // Another start code, other universes, and a length beyond the packet.
    [(9, 0x51), (14, 254), (15, 1), (16, 2)].iter().for_each(|&it| ignored(ART_NET, &[it]));
    [(125, 0xDD), (114, 254), (113, 1), (123, 2), (112, 0x80), (112, 0x40)]
        .iter()
        .for_each(|&it| ignored(SACN, &[it]));
}

#[test]
fn the_highest_source_wins_until_it_ends_or_falls_silent() {
    let desk = |number, options| {
        SACN.frames(number..number + 1)
            .into_iter()
            .map(move |it| with(it, &[(22, 1), (108, 150), (112, options)]))
    };
    let packets: Vec<_> =
        desk(1, 0).chain(SACN.frames(2..3)).chain(desk(3, 0x40)).chain(SACN.frames(4..5)).collect();
    let events: Vec<_> =
        SACN.events(Order::Rows, &packets).into_iter().map(|it| (it.0, it.2)).collect();
    assert_eq!(
        events,
        [(Event::Frame, picture(1)), (Event::Ended, picture(1)), (Event::Frame, picture(4))]
    );
    let packets: Vec<_> = desk(1, 0).chain(SACN.frames(2..103)).collect();
    assert_eq!(SACN.shown(&packets), [1, 102].map(picture));
}

#[test]
fn a_poll_gets_a_reply_for_each_universe() {
    assert_eq!(
        ART_NET.events(Order::Rows, &[b"Art-Net\0\x00\x20\0\x0E\0\0".to_vec()])[0].0,
        Event::Poll
    );
    let node = artnet::Node {
        name: &"a long name ".repeat(9),
        address: [10, 0, 0, 7],
        mac: [1, 2, 3, 4, 5, 6],
    };
    let replies: Vec<_> =
        artnet::Receiver::new(Universes::of_510(255)).poll_replies(node, &Target(vec![])).collect();
    let ports: Vec<_> = replies.iter().map(|it| [it[18], it[19], it[190], it[211]]).collect();
    assert_eq!(ports, [[0, 15, 15, 1], [1, 0, 0, 2], [1, 0, 1, 3]]);
    assert!(replies[0].starts_with(b"Art-Net\0\x00\x21\x0A\0\0\x07\x36\x19"));
    assert_eq!([replies[0][43], replies[0][107], replies[0][173], replies[0][206]], [0, 0, 1, 6]);
}
