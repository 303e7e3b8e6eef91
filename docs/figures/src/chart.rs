//! ledmux against the C firmware, from the first table of `docs/performance.md`.

use std::error::Error;

use crate::svg::{Anchor, BLUE, GREY, Svg};

const TOP: i32 = 64;
const PITCH: i32 = 40;
const LONGEST_BAR: f64 = 190.0;

struct Chart {
    title: &'static str,
    left: i32,
    most: f64,
    /// The table's columns for ledmux and for C.
    columns: [&'static str; 2],
}

const CHARTS: [Chart; 2] = [
    Chart { title: "CPU %: less is better", left: 180, most: 80.0, columns: ["CPU %", "C: CPU %"] },
    Chart {
        title: "Frames a second: more is better",
        left: 430,
        most: 250.0,
        columns: ["Hz", "C: Hz"],
    },
];

pub fn draw(page: &str) -> Result<Svg, Box<dyn Error>> {
    let is_row = |line: &&str| line.starts_with('|');
    let lines = page.lines().skip_while(|line| !is_row(line)).take_while(is_row);
    let table: Vec<Vec<&str>> =
        lines.map(|line| line.split('|').map(str::trim).collect()).collect();
    let column = |name: &str| {
        table[0].iter().position(|head| *head == name).ok_or(format!("no column {name:?}"))
    };
    let (name, peer) = (column("Board")?, column("C: Hz")?);
    let boards: Vec<&Vec<&str>> = table[2..].iter().filter(|row| !row[peer].is_empty()).collect();

    let mut svg = Svg::new(680, TOP + PITCH * boards.len() as i32 + 4);
    for (x, color, text) in
        [(180, BLUE, "ledmux"), (270, GREY, "existing C firmware (both simulated)")]
    {
        svg.rectangle((x, 12), (12, 12), color);
        svg.text((x + 18, 18), Anchor::Start, text);
    }
    for chart in CHARTS {
        svg.text((chart.left, 46), Anchor::Start, chart.title);
    }
    for (row, index) in boards.into_iter().zip(0..) {
        let top = TOP + PITCH * index;
        svg.text((170, top + 15), Anchor::End, row[name]);
        for chart in CHARTS {
            for (head, (y, color)) in chart.columns.into_iter().zip([(top, BLUE), (top + 16, GREY)])
            {
                let figure = row[column(head)?];
                let length = (figure.parse::<f64>()? / chart.most * LONGEST_BAR).round() as i32;
                svg.rectangle((chart.left, y), (length, 14), color);
                svg.text((chart.left + length + 5, y + 7), Anchor::Start, figure);
            }
        }
    }
    Ok(svg)
}
