//! What real programs send, by their source: QLC+, FPP, xLights, Hyperion, OpenRGB, WLED and ddp-rs.

use ledmux::network::{Order, Outcome, Reason, Universes};
use proptest::prelude::*;

use crate::common::seeded;
use crate::packets::*;

/// Twelve universes or packets a frame.
fn narrow(sender: Sender) -> Sender {
    Sender { size: 99, ..sender }
}

/// The packets of frames in which only some parts are sent, and the pictures that those make.
fn only(sender: Sender, parts_of_frames: &[Vec<usize>]) -> (Vec<Vec<u8>>, Vec<Vec<u8>>) {
    let (mut packets, mut pictures, mut held) = (Vec::new(), Vec::new(), vec![0; CHANNELS]);
    for (parts, number) in parts_of_frames.iter().zip(1..) {
        let (new, all) = (picture(number), sender.packets(number, &picture(number)));
        for &part in parts {
            let channels = part * sender.size..CHANNELS.min((part + 1) * sender.size);
            held[channels.clone()].copy_from_slice(&new[channels]);
            packets.push(all[part].clone());
        }
        packets.extend(all.get(CHANNELS.div_ceil(sender.size)).cloned());
        pictures.push(held.clone());
    }
    (packets, pictures)
}

fn some_parts() -> impl Strategy<Value = Vec<usize>> {
    prop::sample::subsequence((0..12).collect::<Vec<_>>(), 1..12)
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn universes_may_come_in_any_order(protocol in 1..3_usize, synchronises: bool, size in prop::sample::select(&[99, 510][..]), keys in prop::collection::vec(any::<[u8; 12]>(), 6)) {
        let sender = Sender { protocol, size, synchronises };
        let shuffled = |keys: &[u8; 12]| {
            let mut parts: Vec<_> = (0..CHANNELS.div_ceil(size)).collect();
            parts.sort_by_key(|&part| keys[part]);
            parts
        };
        let (packets, pictures) = only(sender, &keys.iter().map(shuffled).collect::<Vec<_>>());
        prop_assert_eq!(&sender.listener().shown(&packets), &pictures);
        // To `receive`, a sender that was in order at first seems to have lost a packet, once.
        if synchronises || !shuffled(&keys[0]).is_sorted() {
            prop_assert_eq!(sender.shown(&packets), pictures);
        }
    }

    #[test]
    fn a_sender_may_send_only_what_moves(protocol in 0..3_usize, parts in some_parts()) {
        let sender = narrow(Sender { protocol, ..DDP });
        let (packets, pictures) = only(sender, &[vec![(0..12).collect()], vec![parts; 7]].concat());
        prop_assert_eq!(&sender.listener().shown(&packets), &pictures);
        // `receive` may pass over two frames while it learns their size.
        let shown = sender.shown(&packets);
        prop_assert!(shown == pictures || shown == [&pictures[..1], &pictures[3..]].concat());
    }

    #[test]
    fn with_a_sync_any_parts_may_be_left_out(protocol in 1..3_usize, frames in prop::collection::vec(some_parts(), 8)) {
        let sender = narrow(Sender { protocol, synchronises: true, ..DDP });
        let (packets, pictures) = only(sender, &frames);
        prop_assert_eq!(&sender.listener().shown(&packets), &pictures);
        prop_assert_eq!(sender.shown(&packets), pictures);
    }

    #[test]
    fn a_receiver_that_starts_within_a_frame_falls_into_step(sender in senders(), missed in 1..12_usize) {
        let packets = &narrow(sender).frames(1..7)[missed..];
        for shown in [narrow(sender).shown(packets), narrow(sender).listener().shown(packets)] {
            prop_assert!(shown.ends_with(&[4, 5, 6].map(picture)));
        }
    }

    #[test]
    fn the_picture_may_begin_at_any_channel_of_universes_of_any_size(protocol in 1..3_usize, (size, skipped) in (2..513_usize).prop_flat_map(|size| (Just(size), 0..size))) {
        let sender = Sender { protocol, size, synchronises: false };
        let packets = [1, 2].map(|number| sender.packets(number, &[vec![9; skipped], picture(number)].concat()));
        let universes = Universes::with_channels(255, size as u16).from_channel(skipped as u16 + 1);
        let shown = Listener::new(protocol, universes, Order::Rows, CHANNELS).shown(&packets.concat());
        prop_assert_eq!(shown, [1, 2].map(picture));
    }

    #[test]
    fn white_is_added_wherever_a_frame_is_cut(size in 1..900_usize, kind in prop::sample::select(&[0x1B, 0x1A, 0x1E][..])) {
        let rgbw: Vec<u8> = picture(3).chunks(3).flat_map(|rgb| [rgb[0], rgb[1], rgb[2], 40]).collect();
        let packets: Vec<_> = Sender { size, ..DDP }.packets(0, &rgbw).into_iter().map(|it| with(it, &[(2, kind)])).collect();
        prop_assert_eq!(DDP.shown(&packets), [picture(3).iter().map(|it| it.saturating_add(40)).collect::<Vec<_>>()]);
    }
}

#[test]
fn a_small_sender_outlives_a_packet_that_reaches_farther() {
    for sender in [DDP, ART_NET, SACN].map(narrow) {
        let (small, far) = (vec![vec![1, 2]; 5], vec![vec![1, 2, 9]]);
        let (packets, pictures) = only(sender, &[&small[..], &far, &small].concat());
        assert_eq!(sender.listener().shown(&packets), pictures);
        assert!(sender.shown(&packets).ends_with(&pictures[8..]));
    }
}

#[test]
fn a_wall_of_900_universes_may_be_reversed_and_doubled() {
    let channels = 900 * 510 / (3 * WIDTH) * (3 * WIDTH);
    let wall = |number: u8| (0..channels).map(|at| (at % 251) as u8 ^ number).collect::<Vec<_>>();
    for sender in [ART_NET, SACN] {
        let frame = |number| sender.packets(number, &wall(number)).into_iter().rev();
        let packets: Vec<_> = (1..3).flat_map(frame).flat_map(|it| [it.clone(), it]).collect();
        let mut listener =
            Listener::new(sender.protocol, Universes::of_510(255), Order::Rows, channels);
        assert!(listener.shown(&packets) == [1, 2].map(wall));
    }
}

#[test]
fn every_ddp_type_that_can_be_rgb_shows() {
    for kind in [0x00, 0x01, 0x0B, 0x8B, 0x0D, 0x0A] {
        let packets: Vec<_> =
            DDP.frames(1..2).into_iter().map(|it| with(it, &[(2, kind)])).collect();
        assert_eq!(DDP.shown(&packets), [picture(1)], "{kind:#X}");
    }
}

#[test]
fn a_push_on_every_packet_shows_whole_frames() {
    let pushed = |packets: Vec<Vec<u8>>| {
        packets.into_iter().map(|it| with(it, &[(0, 0x41)])).collect::<Vec<_>>()
    };
    // Only the very first packet is taken at its word.
    let packets = pushed(narrow(DDP).frames(1..5));
    assert_eq!(DDP.shown(&packets)[1..], [1, 2, 3, 4].map(picture));
    assert_eq!(DDP.listener().shown(&packets)[1..], [1, 2, 3, 4].map(picture));

    // With full packets not even that, and the sender's picture may be smaller than ours.
    for sent in [6_900, 3_999] {
        let frame = |number: u8| [vec![number; sent], vec![0; 6_900 - sent]].concat();
        let packets = (1..4).flat_map(|number| {
            Sender { size: 1_440, ..DDP }.packets(number, &frame(number)[..sent])
        });
        let mut listener = Listener::new(0, Universes::of_510(0), Order::Rows, 6_900);
        assert!(listener.shown(&pushed(packets.collect())) == [1, 2, 3].map(frame));
    }
}

#[test]
fn an_odd_art_net_length_may_be_rounded_up() {
    let mut packets = ART_NET.frames(1..2);
    packets[2][17] += 1;
    assert_eq!(ART_NET.shown(&packets), [picture(1)]);
    packets[2][17] += 2;
    assert_eq!(ART_NET.listener().offer(&packets[2]), Outcome::Ignored(Reason::CutShort));
}

#[test]
fn no_stray_sync_tears_a_frame_and_no_priority_above_200_wins() {
    let sender = Sender { synchronises: true, ..SACN };
    let frames = [1, 2, 3].map(|number| sender.frames(number..number + 1));
    let outranked = with(frames[0][0].clone(), &[(22, 1), (108, 99)]);
    let strays = [
        vec![outranked, with(e131_sync(7), &[(22, 1), (44, 99)])],
        vec![frames[0][3].clone()],
        vec![with(sender.frames(9..10).remove(0), &[(22, 1), (108, 201)])],
    ];
    for stray in strays {
        let packets = [&frames[0], &frames[1][..2], &stray, &frames[1][2..], &frames[2]].concat();
        assert_eq!(sender.shown(&packets), [1, 2, 3].map(picture));
    }
}

#[test]
fn a_receiver_says_why_it_ignores_a_packet() {
    let reason = |sender: Sender, changes: &[(usize, u8)]| {
        let (mut listener, packet) = (sender.listener(), sender.frames(1..2).remove(0));
        listener.offer(&packet);
        let Outcome::Ignored(reason) = listener.offer(&with(packet, changes)) else {
            panic!("{changes:?}")
        };
        reason
    };
    for sender in [DDP, ART_NET, SACN] {
        assert_eq!(reason(sender, &[(0, 0x80)]), Reason::OtherProtocol);
        assert_eq!(reason(sender, &[]), Reason::Late);
    }
    assert_eq!(
        reason(DDP, &[(2, 0x0C)]).to_string(),
        "its data type 0x0C is neither 8-bit RGB nor RGBW"
    );
    assert_eq!(reason(DDP, &[(3, 2)]), Reason::OtherOutput(2));
    assert_eq!(reason(DDP, &[(5, 1)]), Reason::OutsideThePicture);
    assert_eq!(reason(ART_NET, &[(14, 3)]), Reason::OtherUniverse(3));
    assert_eq!(reason(SACN, &[(123, 2)]), Reason::CutShort);
    assert_eq!(reason(SACN, &[(125, 0xDD)]), Reason::NoPixels);
    assert_eq!(reason(SACN, &[(22, 1), (108, 1)]), Reason::OtherSource);
}
