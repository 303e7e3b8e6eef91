//! The sizes that a file states in its constants and comments.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::arrays::{Array, File};
use crate::read::Size;

pub struct Sizes<'a> {
    /// Each pair of constants such as `LOGO_WIDTH` and `LOGO_HEIGHT`, with what their names share
    /// and where they hold.
    constants: Vec<(String, Size, Option<&'a RangeInclusive<usize>>)>,
    comments: &'a [(usize, Size)],
    drawn: &'a BTreeMap<String, Size>,
}

impl<'a> Sizes<'a> {
    pub fn of(file: &'a File) -> Self {
        let constants = file.notes.constants.iter().filter_map(|(name, value)| {
            Some((
                name.to_lowercase(),
                (u32::try_from((*value)?).ok()?, file.notes.scopes.get(name)),
            ))
        });
        let constants: BTreeMap<String, (u32, Option<&RangeInclusive<usize>>)> =
            constants.collect();
        let pair = |(name, &(width, scope)): (&String, &(u32, _))| {
            let (stem, other) = match name.strip_suffix("_w") {
                Some(stem) => (stem.into(), format!("{stem}_h")),
                None if name.contains("width") => {
                    (name.replacen("width", "", 1), name.replacen("width", "height", 1))
                }
                None => return None,
            };
            Some((stem.trim_matches('_').to_string(), (width, constants.get(&other)?.0), scope))
        };
        let pairs = constants.iter().filter_map(pair).take(64).collect();
        Self { constants: pairs, comments: &file.notes.sizes, drawn: &file.notes.drawn }
    }

    /// The likeliest first.
    pub fn stated_for(&self, array: &Array) -> Vec<Size> {
        let name = array.name.to_lowercase();
        let kinship = |stem: &str| {
            stem.bytes().zip(name.bytes()).take_while(|(a, b)| a == b).count()
                + if name.contains(stem) { stem.len() + 1 } else { 0 }
        };
        let mut constants: Vec<_> = self.constants.iter().collect();
        constants.retain(|(.., scope)| scope.is_none_or(|scope| scope.contains(&array.end)));
        constants.sort_by_key(|(stem, ..)| std::cmp::Reverse(kinship(stem)));
        let before = &self.comments[..self.comments.partition_point(|&(at, _)| at < array.end)];
        let comment = before.last().map(|comment| comment.1);
        let drawn = self.drawn.get(array.name).copied();
        comment
            .into_iter()
            .chain(drawn)
            .chain(constants.iter().map(|constant| constant.1))
            .collect()
    }
}
