//! Version 2's frames: runs, literal pixels, and stretches kept from an earlier frame.

use super::pack;

const KEEP: usize = 0;
const RUN: usize = 1;
const LITERAL: usize = 2;
const LONGEST_PIECE: usize = 4_096;
/// A frame changes one that changes another, and so on, down to a whole one: four in all.
const MOST_DEPTH: usize = 3;
/// How many of the latest frames are tried as a base, besides those that the last one rests on.
const RECENT: usize = 8;

/// The fewest pixels that get a piece of their own. Each piece costs the reader time.
pub const QUICK: usize = 12;
/// One picture is small anyway, so there the time counts for more.
pub const QUICK_STILL: usize = 64;
pub const SMALL: usize = 1;

fn push_number(number: usize, into: &mut Vec<u8>) {
    let higher = (1..=number.max(1).ilog2() / 7).rev();
    into.extend(higher.map(|place| (number >> (7 * place)) as u8 | 0x80));
    into.push(number as u8 & 0x7F);
}

fn push_pieces(kind: usize, values: &[u32], bits: usize, into: &mut Vec<u8>) {
    for piece in values.chunks(LONGEST_PIECE) {
        push_number((piece.len() - 1) * 4 + kind, into);
        let stored = [0, 1, piece.len()][kind];
        pack(piece[..stored].iter().copied(), bits, into);
    }
}

fn pieces(values: &[u32], base: Option<&[u32]>, bits: usize, fewest: usize) -> Vec<u8> {
    // A piece within literal pixels costs its own head, the next one's, and half a byte of padding.
    let fewest_kept = fewest.max(20_usize.div_ceil(bits));
    let fewest_in_a_run = fewest.max((20 + bits.next_multiple_of(8)).div_ceil(bits));
    let (mut bytes, mut written, mut at) = (Vec::new(), 0, 0);
    while at < values.len() {
        let run = values[at..].iter().take_while(|&&value| value == values[at]).count();
        let kept = base.map_or(0, |base| {
            values[at..].iter().zip(&base[at..]).take_while(|(a, b)| a == b).count()
        });
        let (kind, count, fewest) =
            if kept >= run { (KEEP, kept, fewest_kept) } else { (RUN, run, fewest_in_a_run) };
        if count < fewest {
            at += 1;
            continue;
        }
        push_pieces(LITERAL, &values[written..at], bits, &mut bytes);
        push_pieces(kind, &values[at..at + count], bits, &mut bytes);
        at += count;
        written = at;
    }
    push_pieces(LITERAL, &values[written..], bits, &mut bytes);
    bytes
}

struct Placed {
    start: usize,
    /// The frames that it rests on.
    below: Vec<usize>,
}

/// Each layer counts as `greed` times its bytes, which keeps layers free for later frames.
fn layered(frames: &[Vec<u32>], bits: usize, fewest: usize, greed: f64) -> Vec<Vec<u8>> {
    let (mut placed, mut encoded, mut start): (Vec<Placed>, Vec<Vec<u8>>, usize) =
        (Vec::new(), Vec::new(), 0);
    for (index, values) in frames.iter().enumerate() {
        let mut bases: Vec<usize> = (index.saturating_sub(RECENT)..index).collect();
        bases.extend(placed.last().into_iter().flat_map(|last| &last.below));
        bases.extend(frames[..index].iter().position(|earlier| earlier == values));
        bases.retain(|&base| placed[base].below.len() < MOST_DEPTH);
        bases.sort_unstable();
        bases.dedup();
        let on = |base: Option<usize>| {
            let below = base.map_or(Vec::new(), |base| [&placed[base].below[..], &[base]].concat());
            let body = pieces(values, base.map(|base| &frames[base][..]), bits, fewest);
            let mut bytes = Vec::new();
            push_number(base.map_or(0, |base| start - placed[base].start), &mut bytes);
            push_number(body.len(), &mut bytes);
            bytes.extend(body);
            (bytes.len() as f64 * greed.powi(below.len() as i32), bytes, below)
        };
        let whole = on(None);
        let (_, bytes, below) = bases
            .into_iter()
            .map(|base| on(Some(base)))
            .fold(whole, |best, other| if other.0 < best.0 { other } else { best });
        placed.push(Placed { start, below });
        start += 2 + bytes.len();
        encoded.push(bytes);
    }
    encoded
}

/// Each frame's bytes after its delay.
pub fn encode(frames: &[Vec<u32>], bits: usize, fewest: usize) -> Vec<Vec<u8>> {
    let greeds: &[f64] = if fewest == SMALL { &[1.02, 1.15, 1.4, 2.0, 3.0] } else { &[1.4] };
    let tries = greeds.iter().map(|&greed| layered(frames, bits, fewest, greed));
    tries.min_by_key(|frames| frames.iter().map(Vec::len).sum::<usize>()).unwrap_or_default()
}
