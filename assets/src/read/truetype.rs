//! TrueType and OpenType fonts, drawn without shades.
//!
//! A font's own bitmaps come first. A pixel font is drawn as it is, and any other is hinted for one bit.

use skrifa::bitmap::{BitmapData, BitmapFormat, BitmapStrike, BitmapStrikes};
use skrifa::instance::{Location, Size};
use skrifa::outline::{DrawSettings, HintingInstance, Target};
use skrifa::{FontRef, GlyphId, MetadataProvider, OutlineGlyphCollection};

use super::outline::Outline;
use super::{Hints, Warnings};
use crate::error::Attempt;
use crate::font::{Glyph, Glyphs};

/// The characters by which a size is judged.
const SAMPLE: &str = "EHMSWagx0248";
const REGULAR_WEIGHT: f32 = 400.0;
const DAMAGED: &str = "it begins as a TrueType or OpenType font, but is damaged or cut short";

/// How the outlines are laid on the pixels.
enum Fit {
    /// At this size of the em, moved by so much.
    Exact(f32, [f32; 2]),
    Hinted(f32, Box<HintingInstance>),
}

struct Face<'a> {
    font: FontRef<'a>,
    outlines: OutlineGlyphCollection<'a>,
    regular: Location,
    /// Some glyphs that have outlines.
    sample: Vec<GlyphId>,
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

    fn covers(&self, em: f32, by: [f32; 2]) -> impl Iterator<Item = f32> {
        let outlines = self.sample.iter().flat_map(move |&id| self.unhinted(id, em));
        outlines.flat_map(move |outline| outline.moved(by).cover().into_values())
    }

    /// Whether the outlines follow the pixels' edges, as those of a pixel font do at its own size.
    fn is_crisp(&self, em: f32) -> bool {
        let covers: Vec<f32> = self.covers(em, [0.0; 2]).filter(|&cover| cover > 0.15).collect();
        50 * covers.iter().filter(|&&cover| cover < 0.85).count() < covers.len()
    }

    /// The move that puts a font of dots on the pixels. Any other font is about as blurred after each.
    fn grid(&self, em: f32) -> Option<[f32; 2]> {
        let blur = |by: [f32; 2]| self.covers(em, by).map(|it| it.min(1.0 - it)).sum::<f32>();
        let moves = [[0.0, 0.0], [-0.5, 0.0], [0.0, -0.5], [-0.5, -0.5]];
        let [x, y] = moves.into_iter().min_by(|&a, &b| blur(a).total_cmp(&blur(b)))?;
        (2.0 * blur([x, y]) < blur([x + 0.5, y]).min(blur([x, y + 0.5]))).then_some([x, y])
    }

    /// The height is that of the font's em. Makers of pixel fonts also name their line or their capitals.
    fn fit(&self, height: f32, warnings: &mut Warnings) -> Fit {
        const LARGE: f32 = 128.0;
        let metrics = self.font.metrics(Size::new(LARGE), &self.regular);
        let capital = "HEF"
            .chars()
            .find_map(|it| self.font.charmap().map(it))
            .and_then(|id| self.unhinted(id, LARGE).ok());
        let capitals = capital.map_or(LARGE, |outline| outline.span(1).1 - outline.span(1).0);
        let ems =
            [LARGE, metrics.ascent - metrics.descent, capitals].map(|span| height * LARGE / span);
        let own = || (4..=64_u8).find(|&own| self.is_crisp(own.into()));
        if let Some(em) =
            ems.into_iter().find(|&em| em.is_finite() && em > 0.0 && self.is_crisp(em))
        {
            if em > height + 0.5 {
                let smallest = own().map(|own| format!("; its own size is --height {own}"));
                warnings.push(format!(
                    "it is a pixel font, and --height {height} fits only as the height of its capitals, which makes it as large as --height {em:.0}{}",
                    smallest.unwrap_or_default()
                ));
            }
            return Fit::Exact(em, [0.0; 2]);
        }
        if let Some(by) = self.grid(height) {
            return Fit::Exact(height, by);
        }
        warnings.extend(own().map(|own| {
            format!(
                "it is a pixel font, and is exact only with --height {own} or a multiple of that"
            )
        }));
        match HintingInstance::new(&self.outlines, Size::new(height), &self.regular, Target::Mono) {
            Ok(hinter) => Fit::Hinted(height, Box::new(hinter)),
            Err(_) => {
                warnings
                    .push("its hinting is damaged and is not used, so check the preview".into());
                Fit::Exact(height, [0.0; 2])
            }
        }
    }

    fn glyph(&self, id: GlyphId, fit: &Fit) -> Attempt<Glyph> {
        let (em, (outline, advance)) = match fit {
            Fit::Exact(em, by) => (*em, (self.unhinted(id, *em)?.moved(*by), None)),
            Fit::Hinted(em, hinter) => (*em, self.draw(id, DrawSettings::hinted(hinter, false))?),
        };
        let mut ink = outline.ink();
        // Hinting can squeeze a small mark to nothing.
        if ink.is_empty() {
            ink = self.unhinted(id, em)?.ink();
        }
        let advance =
            advance.or(self.font.glyph_metrics(Size::new(em), &self.regular).advance_width(id));
        // Row 0 is the one that stands on the line, and rows count downwards.
        let ink: Vec<(i64, i64)> = ink.into_iter().map(|[x, y]| (x, -y)).collect();
        Glyph::of_ink(advance.unwrap_or(0.0).round() as i64, &ink)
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
        !character.is_control() && hints.characters.as_ref().is_none_or(|it| it.contains(character))
    };
    let all =
        ('\0'..=char::MAX).filter(|&it| is_wanted(it)).filter_map(|it| Some((it, map.map(it)?)));
    let characters: Vec<(char, GlyphId)> =
        all.filter(|(_, id)| *id != GlyphId::NOTDEF).take(1 << 16).collect();

    let regular = font.axes().location([("wght", REGULAR_WEIGHT)]);
    let mut face =
        Face { outlines: font.outline_glyphs(), font: font.clone(), regular, sample: Vec::new() };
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
    for (character, id) in characters {
        let glyph =
            strike.and_then(|strike| bitmap(strike, id)).unwrap_or_else(|| face.glyph(id, &fit));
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
