//! The few shapes that the drawings need.

pub const INK: &str = "#1f2430";
pub const GREY: &str = "#8a909c";
pub const PALE: &str = "#eef1f6";
pub const RED: &str = "#d23b3b";
pub const GREEN: &str = "#23924a";
pub const BLUE: &str = "#2d66d2";
pub const AMBER: &str = "#e09a12";

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

pub struct Svg(String);

impl Svg {
    /// The background is white, so that the drawing can be read on a dark page too.
    pub fn new(width: i32, height: i32) -> Self {
        let mut svg = Self(format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
             font-family='sans-serif' font-size='13' fill='{INK}'>\n"
        ));
        svg.rectangle((0, 0), (width, height), "white");
        svg
    }

    pub fn rectangle(&mut self, (x, y): (i32, i32), (width, height): (i32, i32), color: &str) {
        self.0 +=
            &format!("<rect x='{x}' y='{y}' width='{width}' height='{height}' fill='{color}'/>\n");
    }

    pub fn frame(&mut self, (x, y): (i32, i32), (width, height): (i32, i32)) {
        self.0 += &format!(
            "<rect x='{x}' y='{y}' width='{width}' height='{height}' rx='5' fill='{PALE}' stroke='{INK}'/>\n"
        );
    }

    pub fn dot(&mut self, (x, y): (i32, i32), radius: i32, color: &str) {
        self.0 += &format!("<circle cx='{x}' cy='{y}' r='{radius}' fill='{color}'/>\n");
    }

    pub fn line(&mut self, points: &[(i32, i32)], color: &str) {
        let points: Vec<String> = points.iter().map(|(x, y)| format!("{x},{y}")).collect();
        self.0 += &format!(
            "<polyline points='{}' fill='none' stroke='{color}' stroke-width='2'/>\n",
            points.join(" ")
        );
    }

    /// `y` is the middle of the letters.
    pub fn text(&mut self, (x, y): (i32, i32), anchor: Anchor, text: &str) {
        let anchor = ["start", "middle", "end"][anchor as usize];
        let text = text.replace('&', "&amp;").replace('<', "&lt;");
        self.0 += &format!("<text x='{x}' y='{}' text-anchor='{anchor}'>{text}</text>\n", y + 5);
    }

    /// Several lines around a centre.
    pub fn label(&mut self, (x, y): (i32, i32), text: &str) {
        let top = y - 8 * (text.lines().count() as i32 - 1);
        for (line, index) in text.lines().zip(0..) {
            self.text((x, top + 16 * index), Anchor::Middle, line);
        }
    }

    pub fn finish(self) -> String {
        self.0 + "</svg>\n"
    }
}

/// The colour in which to draw a signal.
pub fn color_of(signal: &str) -> &'static str {
    match signal {
        "R1" | "R2" => RED,
        "G1" | "G2" => GREEN,
        "B1" | "B2" => BLUE,
        "GND" => INK,
        _ => GREY,
    }
}
