//! DDP, Art-Net and sACN, from packets that are built here by the specifications.

#[path = "../common/mod.rs"]
mod common;
mod packets;
mod real_senders;

use common::seeded;
use ledmux::artnet;
use ledmux::network::{Event, Order, Universes};
use packets::*;
use proptest::prelude::*;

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
        let spoiled = [&picture(2)[..510], &picture(1)[510..1_026], &picture(2)[1_026..]].concat();
        assert_eq!(sender.listener().shown(&packets)[1], spoiled);
        assert_eq!(sender.shown(&packets)[1], spoiled);
    }
}

#[test]
fn what_is_no_picture_for_us_draws_nothing() {
    let ignored = |sender: Sender, changes: &[(usize, u8)]| {
        let mut packets = sender.frames(1..2);
        packets.insert(1, with(sender.frames(2..3).remove(0), changes));
        assert_eq!(sender.shown(&packets), [picture(1)], "{changes:?}");
    };
    // Another version, a query, storage, HSL, the status, and a length beyond the packet.
    [(0, 0x80), (0, 0x42), (0, 0x48), (2, 0x13), (3, 251), (8, 9)]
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
    let replies: Vec<_> = artnet::Receiver::new(Universes::of_510(255))
        .poll_replies(node, &Target(picture(0)))
        .collect();
    let ports: Vec<_> = replies.iter().map(|it| [it[18], it[19], it[190], it[211]]).collect();
    assert_eq!(ports, [[0, 15, 255, 1], [1, 0, 0, 2], [1, 0, 1, 3]]);
    assert!(replies[0].starts_with(b"Art-Net\0\x00\x21\x0A\0\0\x07\x36\x19"));
    assert_eq!([replies[0][43], replies[0][107], replies[0][173], replies[0][206]], [0, 0, 1, 6]);
}
