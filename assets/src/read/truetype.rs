//! TrueType and OpenType fonts, drawn without shades.
//!
//! A font's own bitmaps come first. A pixel font is drawn as it is, and any other is hinted for one bit.

use std::cell::Cell;
use std::collections::BTreeMap;

use skrifa::bitmap::{BitmapData, BitmapFormat, BitmapStrike, BitmapStrikes};
use skrifa::instance::{Location, Size};
use skrifa::outline::{DrawSettings, HintingInstance, Target};
use skrifa::{FontRef, GlyphId, MetadataProvider, OutlineGlyphCollection};

use super::outline::Outline;
use super::pixel_grid::Grid;
use super::{Hints, Warnings};
use crate::error::Attempt;
use crate::font::{Glyph, Glyphs, MARK};

/// The characters by which a size is judged.
const SAMPLE: &str = "EHMSWagx0248";
const REGULAR_WEIGHT: f32 = 400.0;
/// The lines and curves of all glyphs together. The largest real fonts have about half as many.
const MOST_STROKES: usize = 1 << 23;
const DAMAGED: &str = "it begins as a TrueType or OpenType font, but is damaged or cut short";

/// How the outlines are laid on the pixels.
enum Fit {
    /// At this many times the size of a pixel font's own grid.
    OnGrid(f32, Grid),
    /// At this size of the em.
    Plain(f32),
    Hinted(f32, Box<HintingInstance>),
}

struct Face<'a> {
    font: FontRef<'a>,
    outlines: OutlineGlyphCollection<'a>,
    regular: Location,
    /// Some glyphs that have outlines.
    sample: Vec<GlyphId>,
    strokes_drawn: Cell<usize>,
}

impl Face<'_> {
    /// With the advance that hinting has given it.
    fn draw(&self, id: GlyphId, settings: DrawSettings) -> Attempt<(Outline, Option<f32>)> {
        let mut outline = Outline::default();
        let Some(glyph) = self.outlines.get(id) else { return Ok((outline, None)) };
        let metrics = glyph.draw(settings, &mut outline).map_err(|_| DAMAGED)?;
        let fits = |(low, high): (f32, f32)| high - low <= 257.0 && low.abs() <= 512.0;
        if !(fits(outline.span(0)) && fits(outline.span(1))) {
            return Err(
                "a glyph is beyond the limit of 255x255: give a lower --height, or --chars".into(),
            );
        }
        Ok((outline, metrics.advance_width))
    }

    fn unhinted(&self, id: GlyphId, em: f32) -> Attempt<Outline> {
        Ok(self.draw(id, DrawSettings::unhinted(Size::new(em), &self.regular))?.0)
    }

    /// The height is that of the font's em. Makers of pixel fonts also name their line or their capitals.
    fn fit(&self, height: f32, warnings: &mut Warnings) -> Fit {
        let sample = |em: f32| self.sample.iter().flat_map(|&id| self.unhinted(id, em)).collect();
        let Some(grid) = Grid::find(sample) else { return self.hinted(height, warnings) };
        let metrics = self.font.metrics(Size::new(grid.em), &self.regular);
        let capital = "HEF".chars().find_map(|it| self.font.charmap().map(it));
        let capitals = capital
            .and_then(|id| self.unhinted(id, grid.em).ok())
            .map(|it| it.span(1).1 - it.span(1).0);
        let own = grid.em.round();
        let sizes =
            [grid.em, own, metrics.ascent - metrics.descent, capitals.map_or(own, f32::round)];
        let times_of = |size: f32| {
            Some((height / size).round()).filter(|times| (times * size).round() == height)
        };
        let Some(times) = sizes.into_iter().find_map(times_of) else {
            warnings.push(format!(
                "it is a pixel font, and is exact only with --height {own} or a multiple of that"
            ));
            // Hinting would round each dot's place by itself, which takes the letters apart.
            return Fit::Plain(height);
        };
        if times * own > height + 0.5 * times {
            warnings.push(format!(
                "it is a pixel font, and --height {height} fits only as the height of its capitals, which makes it as large as --height {}; its own size is --height {own}",
                times * own
            ));
        }
        Fit::OnGrid(times, grid)
    }

    fn hinted(&self, height: f32, warnings: &mut Warnings) -> Fit {
        match HintingInstance::new(&self.outlines, Size::new(height), &self.regular, Target::Mono) {
            Ok(hinter) => Fit::Hinted(height, Box::new(hinter)),
            Err(_) => {
                warnings
                    .push("its hinting is damaged and is not used, so check the preview".into());
                Fit::Plain(height)
            }
        }
    }

    fn glyph(&self, id: GlyphId, fit: &Fit) -> Attempt<Glyph> {
        let em = match fit {
            Fit::OnGrid(times, grid) => times * grid.em,
            Fit::Plain(em) | Fit::Hinted(em, _) => *em,
        };
        let plain = self.unhinted(id, em)?;
        self.strokes_drawn.set(self.strokes_drawn.get() + plain.strokes);
        if self.strokes_drawn.get() > MOST_STROKES {
            return Err(format!(
                "the glyphs are over the limit of {MOST_STROKES} lines and curves in all: choose fewer with --chars"
            ));
        }
        let (ink, advance) = match fit {
            Fit::OnGrid(times, grid) => (grid.placed(plain, *times).ink(), None),
            Fit::Plain(_) => (plain.ink(), None),
            Fit::Hinted(_, hinter) => {
                let (hinted, advance) = self.draw(id, DrawSettings::hinted(hinter, false))?;
                // Hinting can squeeze a small mark to nothing, and at a size that its maker never tried it can run wild.
                let is_near = |axis: usize| {
                    let ((low, high), (least, most)) = (hinted.span(axis), plain.span(axis));
                    (least - low).max(high - most) <= 1.0 + em / 4.0
                };
                let ink =
                    Some(hinted.ink()).filter(|ink| !ink.is_empty() && is_near(0) && is_near(1));
                (ink.unwrap_or_else(|| plain.ink()), advance)
            }
        };
        let advance =
            advance.or(self.font.glyph_metrics(Size::new(em), &self.regular).advance_width(id));
        // Row 0 is the one that stands on the line, and rows count downwards.
        let ink: Vec<(i64, i64)> = ink.into_iter().map(|[x, y]| (x, -y)).collect();
        Glyph::of_ink(advance.unwrap_or(0.0).max(0.0).round() as i64, &ink)
    }
}

fn bitmap(strike: &BitmapStrike, id: GlyphId) -> Option<Attempt<Glyph>> {
    let glyph = strike.get(id)?;
    let BitmapData::Mask(mask) = &glyph.data else { return None };
    let (left, top) = (glyph.inner_bearing_x as i64, 1 - glyph.inner_bearing_y as i64);
    let shades = mask.decode(glyph.width, glyph.height).ok()?.into_iter().zip(0_i64..);
    let place = |at: i64| (left + at % i64::from(glyph.width), top + at / i64::from(glyph.width));
    let ink: Vec<(i64, i64)> =
        shades.filter(|(shade, _)| *shade >= 128).map(|(_, at)| place(at)).collect();
    Some(Glyph::of_ink(glyph.advance? as i64, &ink))
}

/// Apple's tables of bitmaps are the usual ones under other names.
fn with_usual_names(bytes: &[u8]) -> Vec<u8> {
    let (mut bytes, names) =
        (bytes.to_vec(), [(b"bdat", b"EBDT"), (b"bloc", b"EBLC"), (b"bhed", b"head")]);
    let count =
        bytes.get(5).filter(|_| !bytes.starts_with(b"ttcf")).map_or(0, |&count| usize::from(count));
    if let Some(directory) = bytes.get_mut(12..12 + 16 * count) {
        let records = directory.as_chunks_mut::<16>().0;
        for (record, (apples, usual)) in
            (0..count).flat_map(|record| names.map(|pair| (record, pair)))
        {
            if records[record].starts_with(apples) {
                records[record][..4].copy_from_slice(usual);
            }
        }
        records.sort_unstable();
    }
    bytes
}

pub fn glyphs(bytes: &[u8], hints: &Hints, warnings: &mut Warnings) -> Attempt<Glyphs> {
    let height = hints
        .height
        .ok_or("a TrueType or OpenType font needs its height in pixels: give --height N")?;
    if !(1..=255).contains(&height) {
        return Err("--height must be 1 to 255".into());
    }
    let (bytes, height) = (with_usual_names(bytes), height as f32);
    let font = FontRef::from_index(&bytes, 0).map_err(|_| DAMAGED)?;
    let tables = font.table_directory.table_records();
    if tables.iter().any(|table| table.length() > 0 && font.table_data(table.tag()).is_none()) {
        return Err(DAMAGED.into());
    }
    let map = font.charmap();
    if !map.has_map() {
        return Err("it has no Unicode map, so its characters are not known: give it one, as with FontForge".into());
    }
    let is_wanted = |character: char| {
        !character.is_control()
            && hints
                .characters
                .as_ref()
                .is_none_or(|it| it.contains(character) || character == MARK)
    };
    let all =
        ('\0'..=char::MAX).filter(|&it| is_wanted(it)).filter_map(|it| Some((it, map.map(it)?)));
    let characters: Vec<(char, GlyphId)> =
        all.filter(|(_, id)| *id != GlyphId::NOTDEF).take(1 << 16).collect();

    let regular = font.axes().location([("wght", REGULAR_WEIGHT)]);
    let mut face = Face {
        outlines: font.outline_glyphs(),
        font: font.clone(),
        regular,
        sample: Vec::new(),
        strokes_drawn: Cell::new(0),
    };
    let candidates =
        SAMPLE.chars().filter_map(|it| map.map(it)).chain(characters.iter().map(|it| it.1));
    let has_outline =
        |&id: &GlyphId| face.unhinted(id, 16.0).is_ok_and(|outline| !outline.is_empty());
    face.sample = candidates.filter(has_outline).take(SAMPLE.len()).collect();

    let strikes: Vec<BitmapStrike> = BitmapStrikes::with_format(&font, BitmapFormat::Ebdt)
        .iter()
        .flat_map(BitmapStrikes::iter)
        .take(64)
        .collect();
    let strike = strikes.iter().find(|strike| strike.ppem() == height);
    if strike.is_none()
        && face.sample.is_empty()
        && characters.iter().any(|it| !it.0.is_whitespace())
    {
        let sizes: Vec<String> = strikes.iter().map(|strike| strike.ppem().to_string()).collect();
        return Err(match sizes.is_empty() {
            true => "its glyphs have no outlines, and no bitmaps in one colour".into(),
            false => format!("it has only bitmaps: give --height {}", sizes.join(" or ")),
        });
    }
    // Beside bitmaps, the outlines only fill in for those that are missing.
    let fit = if strike.is_some() {
        face.fit(height, &mut Vec::new())
    } else {
        face.fit(height, warnings)
    };
    let (mut glyphs, mut pixels) = (Glyphs::default(), 0);
    // Any number of characters may share one glyph.
    let mut drawn: BTreeMap<GlyphId, char> = BTreeMap::new();
    for (character, id) in characters {
        let glyph = match drawn.insert(id, character) {
            Some(twin) => Ok(glyphs.by_character[&twin].clone()),
            None => {
                strike.and_then(|strike| bitmap(strike, id)).unwrap_or_else(|| face.glyph(id, &fit))
            }
        };
        let glyph = glyph.map_err(|cause| format!("at {character:?}, {cause}"))?;
        pixels += glyph.pixels();
        if pixels > 1 << 25 {
            return Err(
                "it is too large at this height: choose fewer characters with --chars".into()
            );
        }
        glyphs.by_character.insert(character, glyph);
    }
    Ok(glyphs)
}
