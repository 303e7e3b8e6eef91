//! Whole programs whose flash has a budget, in bytes.

pub struct Program {
    /// The target that it is measured with.
    pub board: &'static str,
    pub firmware: &'static str,
    pub what: &'static str,
    pub budget: u64,
    /// RGB matrix Panel with Adafruit GFX, on a Mega. It cannot dim.
    pub adafruit: Option<u64>,
}

pub const PROGRAMS: [Program; 5] = [
    Program {
        board: "hub75",
        firmware: "hub75-sign",
        what: "A sign: picture, text, marquee and dimming",
        budget: 17_000,
        adafruit: Some(10_368),
    },
    Program {
        board: "hub75",
        firmware: "hub75-fields",
        what: "A large clock, and a ticker with an icon",
        budget: 17_000,
        adafruit: None,
    },
    Program { board: "hub75", firmware: "hub75-gif", what: "A GIF", budget: 8_000, adafruit: None },
    Program {
        board: "rgb595",
        firmware: "rgb595-dim",
        what: "rgb595 with dimming",
        budget: 4_800,
        adafruit: None,
    },
    Program {
        board: "bicolor",
        firmware: "bicolor-portable-calibrated",
        what: "Bicolor on portable wires, calibrated",
        budget: 18_000,
        adafruit: None,
    },
];
