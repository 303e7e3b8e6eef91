//! The stored pictures of tests: PNGs with 16 bits a colour and one pixel for each LED.

use std::error::Error;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;

use ledmux_sim::{Light, render};

/// With this curve a viewer shows the file about as the panel looks.
const GAMMA: f64 = 2.2;

type Rows = Vec<Vec<[u16; 3]>>;

fn map<A: Copy, B>(rows: &[Vec<[A; 3]>], change: impl Fn(A) -> B) -> Vec<Vec<[B; 3]>> {
    rows.iter().map(|row| row.iter().map(|led| led.map(&change)).collect()).collect()
}

fn light_of(rows: &Rows) -> Light {
    Light::of_shares(&map(rows, |channel| (f64::from(channel) / 65_535.0).powf(GAMMA)))
}

/// Reads a picture that has the `size` of the panel. A damaged header could ask for any amount of memory.
fn read(path: &Path, size: (usize, usize)) -> Result<Rows, Box<dyn Error>> {
    let mut reader = png::Decoder::new(BufReader::new(File::open(path)?)).read_info()?;
    if reader.output_color_type() != (png::ColorType::Rgb, png::BitDepth::Sixteen) {
        return Err("it is not from `assert_matches`, whose files have 16 bits a colour".into());
    }
    let (width, height) = reader.info().size();
    if (width as usize, height as usize) != size {
        return Err(
            format!("it is {width}x{height}, and the panel is {}x{}", size.0, size.1).into()
        );
    }
    let mut bytes = vec![0; reader.output_buffer_size().ok_or("it is too large")?];
    let width = reader.next_frame(&mut bytes)?.width as usize;
    let channels: Vec<u16> = bytes.as_chunks().0.iter().copied().map(u16::from_be_bytes).collect();
    Ok(channels.as_chunks().0.chunks(width).map(<[[u16; 3]]>::to_vec).collect())
}

fn write(rows: &Rows, path: &Path) -> Result<(), Box<dyn Error>> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut encoder =
        png::Encoder::new(File::create(path)?, rows[0].len() as u32, rows.len() as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_depth(png::BitDepth::Sixteen);
    let bytes: Vec<u8> =
        rows.concat().as_flattened().iter().flat_map(|channel| channel.to_be_bytes()).collect();
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&bytes)?;
    Ok(writer.finish()?)
}

/// What differs, if anything does. Both pictures and their difference are then written to `path`.
fn difference(old: &Rows, new: &Rows, path: &Path) -> Result<Option<String>, Box<dyn Error>> {
    // Computers may round a power differently.
    let differs =
        |(a, b): (&[u16; 3], &[u16; 3])| (0..3).any(|color| a[color].abs_diff(b[color]) > 1);
    let marks: Vec<Vec<bool>> =
        old.iter().zip(new).map(|(a, b)| a.iter().zip(b).map(differs).collect()).collect();
    let count = marks.concat().into_iter().filter(|&differs| differs).count();
    if count == 0 {
        return Ok(None);
    }
    let in_red: Rows = marks
        .iter()
        .map(|row| row.iter().map(|&it| [u16::MAX * u16::from(it), 0, 0]).collect())
        .collect();
    render::save_png(&[old, new, &in_red].map(light_of), path)?;
    let map = light_of(&in_red).ascii().replace('R', "#");
    Ok(Some(format!("{count} LEDs differ, as {} shows:\n{map}", path.display())))
}

pub fn compare(light: &Light, path: &Path) -> Result<(), Box<dyn Error>> {
    let new: Rows =
        map(&light.shares(), |share| (65_535.0 * share.powf(1.0 / GAMMA)).round() as u16);
    let [new_path, diff_path] = ["new.png", "diff.png"].map(|ending| path.with_extension(ending));
    let complaint = match read(path, light.size()) {
        Ok(old) => difference(&old, &new, &diff_path)?,
        Err(error) => Some(error.to_string()),
    };
    let Some(complaint) = complaint else { return Ok(()) };
    write(&new, &new_path)?;
    Err(format!(
        "{complaint}\nIf the new picture is right, rename {} to this name.",
        new_path.display()
    )
    .into())
}
