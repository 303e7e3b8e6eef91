//! The TPM2 decoder, on a board with two buffers.

mod common;

use common::*;
use embedded_graphics::image::GetPixel;
use embedded_graphics::prelude::*;
use ledmux::tpm2::{Decoder, Event};
use ledmux::{Framebuffer, rgb595};
use proptest::prelude::*;

const HEADER: [u8; 4] = [0xC9, 0xDA, 0, 192];

fn packet(pixels: &[u8]) -> Vec<u8> {
    [&[0xC9, 0xDA][..], &(pixels.len() as u16).to_be_bytes(), pixels, &[0x36]].concat()
}

/// The pictures that would be presented, and the other events. Silence follows each burst.
fn decode(bursts: &[&[u8]]) -> (Vec<Vec<u8>>, Vec<Event>) {
    let (mut decoder, mut canvas) = (Decoder::new(), Framebuffer::<Plain<rgb595::Panel>>::new());
    let (mut shown, mut others) = (Vec::new(), Vec::new());
    for byte in bursts.iter().flat_map(|burst| burst.iter().map(Some).chain([None])) {
        let event = match byte {
            Some(&byte) => decoder.push(byte, &mut canvas).unwrap(),
            None => decoder.idle(),
        };
        if event == Some(Event::Frame) {
            let colors = canvas.bounding_box().points().map(|at| canvas.pixel(at).unwrap());
            shown.push(colors.flat_map(|color| [color.r(), color.g(), color.b()]).collect());
        } else {
            others.extend(event);
        }
    }
    (shown, others)
}

#[test]
fn a_frame_lights_the_board() {
    let mut rig = Rig::<Plain<rgb595::Panel>, 2>::new();
    let (pixels, mut decoder): (Vec<u8>, _) = ((0..192).collect(), Decoder::new());
    for byte in [packet(&pixels), packet(&[255; 192])[..150].to_vec()].concat() {
        if decoder.push(byte, &mut rig.canvas) == Ok(Some(Event::Frame)) {
            while rig.canvas.present().is_err() {
                rig.tick().unwrap();
            }
        }
    }
    assert_eq!(rig.frame().levels(8).concat().concat(), pixels);
}

#[test]
fn other_packets_and_wrong_lengths_are_skipped() {
    let command = [0xC9, 0xC0, 0, 2, 1, 2, 0x36, 0xC9, 0xAA, 0, 0, 0x36];
    let bytes = [
        &command[..],
        &packet(&[1; 189]),
        &packet(&[2; 195]),
        &[0xC9, 0xDA, 0xFF, 0xFF, 0xC9],
        &packet(&[3; 192]),
    ]
    .concat();
    assert_eq!(
        decode(&[&bytes]),
        (vec![vec![3; 192]], [189, 195, 65_535].map(Event::WrongLength).to_vec())
    );
}

#[test]
fn a_wrong_end_byte_breaks_only_its_frame() {
    let bytes = [&HEADER[..], &[1; 193], &packet(&[2; 192])].concat();
    assert_eq!(decode(&[&bytes]), (vec![vec![2; 192]], vec![Event::Broken]));
}

#[test]
fn a_frame_cut_anywhere_never_shows_even_if_an_end_byte_falls_in_place() {
    let (cut, next, last) = (packet(&[1; 192]), packet(&[0x36; 192]), packet(&[3; 192]));
    for length in 0..cut.len() {
        let (shown, _) = decode(&[&[&cut[..length], &next, &last].concat()]);
        assert!(shown == [[3; 192]] || shown == [[0x36; 192], [3; 192]], "cut at {length}");
        assert_eq!(decode(&[&cut[..length], &next]).0, [[0x36; 192]], "cut at {length}");
    }
}

#[test]
fn a_header_among_the_pixels_is_only_pixels() {
    for at in 0..=188 {
        let mut pixels = vec![7; 192];
        pixels[at..at + 4].copy_from_slice(&HEADER);
        assert_eq!(decode(&[&packet(&pixels).repeat(2)]), (vec![pixels; 2], vec![]));
    }
}

#[test]
fn a_frame_shows_whatever_its_pixels_end_in() {
    for header in [
        &[0x9C, 0xDA, 0, 0x10, 1, 2][..],
        &[0x9C, 0xDA, 0, 192, 0, 1],
        &[0x9C, 0xDA, 0, 0, 0, 0],
        &HEADER,
    ] {
        for length in 1..=header.len() {
            let pixels = [&vec![7; 192 - length], &header[..length]].concat();
            let command = [0xC9, 0xC0, 0, 0, 0x36];
            let bytes = [
                packet(&pixels).repeat(2),
                net_packet(&pixels, 0, 1),
                command.into(),
                packet(&pixels),
            ]
            .concat();
            assert_eq!(decode(&[&bytes]), (vec![pixels; 4], vec![]));
        }
    }
}

#[test]
fn a_frame_that_meets_a_busy_canvas_is_dropped() {
    let (mut rig, mut decoder) = (Rig::<Plain<rgb595::Panel>, 2>::new(), Decoder::new());
    assert!(rig.canvas.present().is_err());
    let results: Vec<_> =
        packet(&[1; 192]).into_iter().map(|byte| decoder.push(byte, &mut rig.canvas)).collect();
    assert!(
        results.contains(&Err(ledmux::PresentPending))
            && !results.contains(&Ok(Some(Event::Frame)))
    );
}

fn bytes(length: impl Into<prop::collection::SizeRange>) -> impl Strategy<Value = Vec<u8>> {
    let special = prop::sample::select(vec![0xC9, 0xDA, 0, 192, 0x36]);
    prop::collection::vec(prop_oneof![special, any::<u8>()], length)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_frame_of_a_sound_stream_shows(frames in prop::collection::vec(bytes(192), 1..5)) {
        let stream: Vec<u8> = frames.iter().flat_map(|frame| packet(frame)).collect();
        prop_assert_eq!(decode(&[&stream]).0, frames);
    }

    #[test]
    fn after_noise_one_frame_at_most_is_lost(noise in bytes(0..500), frames in prop::collection::vec(prop::collection::vec(any::<u8>(), 192), 3)) {
        let stream: Vec<u8> = noise.into_iter().chain(frames.iter().flat_map(|frame| packet(frame))).collect();
        prop_assert!(decode(&[&stream]).0.ends_with(&frames[1..]));
    }
}

fn net_packet(pixels: &[u8], number: u8, count: u8) -> Vec<u8> {
    let length = (pixels.len() as u16).to_be_bytes();
    [&[0x9C, 0xDA][..], &length, &[number, count], pixels, &[0x36]].concat()
}

#[test]
fn tpm2_net_frames_come_whole_or_in_parts() {
    let pixels: Vec<u8> = (0..192).collect();
    let parts = |first: u8| -> Vec<Vec<u8>> {
        pixels.chunks(70).zip(first..).map(|(part, number)| net_packet(part, number, 3)).collect()
    };
    let whole = [net_packet(&pixels, 0, 1), net_packet(&pixels, 1, 1), packet(&pixels)];
    let bytes = [whole.concat(), parts(0).concat(), parts(1).concat()].concat();
    assert_eq!(decode(&[&bytes]), (vec![pixels.clone(); 5], vec![]));

    let with_a_gap = [&parts(1)[0][..], &parts(1)[2], &whole[0]].concat();
    assert_eq!(decode(&[&with_a_gap]), (vec![pixels], vec![Event::Broken]));
}

#[test]
fn the_last_tpm2_net_packet_may_be_empty_or_padded() {
    let pixels: Vec<u8> = (0..192).collect();
    let frame = |bytes: &[u8], length: usize, first: u8, count: u8| -> Vec<u8> {
        let parts = bytes.chunks(length).chain([&[][..]]).take(count.into());
        parts.zip(first..).flat_map(|(part, number)| net_packet(part, number, count)).collect()
    };
    let padded = [&pixels[..], &[0xEE; 18]].concat();
    for first in [0, 1] {
        for bytes in [
            frame(&pixels, 96, first, 3),
            frame(&pixels, 192, first, 2),
            frame(&padded, 70, first, 3),
        ] {
            assert_eq!(decode(&[&bytes.repeat(2)]), (vec![pixels.clone(); 2], vec![]));
        }
        // A larger picture is not padding.
        assert_eq!(decode(&[&frame(&[7; 280], 70, first, 4)]), (vec![], vec![Event::Broken]));
    }
}
