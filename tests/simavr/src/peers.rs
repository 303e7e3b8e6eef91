//! The existing C firmware for each board, as `docs/performance.md` describes it.

#[derive(Clone, Copy)]
pub struct Peer {
    pub name: &'static str,
    pub hz: f64,
    pub cpu_percent: f64,
    pub cycles_per_frame: u32,
    pub duty_percent: f64,
    pub level_error: Option<f64>,
    pub set_pixel: Option<u64>,
    pub fill: Option<u64>,
    pub flash: u32,
    pub ram: Option<u32>,
}

pub const RECIPE: Peer = Peer {
    name: "C recipe",
    hz: 200.0,
    cpu_percent: 15.6,
    cycles_per_frame: 12_512,
    duty_percent: 6.2,
    level_error: Some(0.0),
    set_pixel: Some(36),
    fill: Some(88_213),
    flash: 382,
    ram: Some(1_024),
};

pub const ADAFRUIT_MEGA: Peer = Peer {
    name: "Adafruit",
    hz: 115.0,
    cpu_percent: 75.8,
    cycles_per_frame: 105_600,
    duty_percent: 5.4,
    level_error: Some(2.3),
    set_pixel: Some(330),
    fill: Some(772_734),
    flash: 10_072,
    ram: Some(3_378),
};

pub const ADAFRUIT_UNO: Peer = Peer {
    name: "Adafruit",
    hz: 168.0,
    cpu_percent: 70.7,
    cycles_per_frame: 67_200,
    duty_percent: 5.0,
    level_error: Some(0.04),
    set_pixel: Some(328),
    fill: Some(384_184),
    flash: 9_278,
    ram: Some(1_842),
};

pub const BICOLOR_SKETCH: Peer = Peer {
    name: "its sketch",
    hz: 49.6,
    cpu_percent: 41.8,
    cycles_per_frame: 134_640,
    duty_percent: 4.4,
    level_error: Some(0.09),
    set_pixel: Some(350),
    fill: Some(361_232),
    flash: 3_122,
    ram: Some(1_046),
};

pub const HMBUSCH: Peer = Peer {
    name: "hmbusch",
    hz: 62.5,
    cpu_percent: 14.3,
    cycles_per_frame: 36_616,
    duty_percent: 0.64,
    level_error: Some(0.0),
    set_pixel: None,
    fill: None,
    flash: 1_408,
    ram: Some(509),
};

pub const LINCOMATIC: Peer = Peer {
    name: "lincomatic",
    hz: 99.5,
    cpu_percent: 14.1,
    cycles_per_frame: 22_600,
    duty_percent: 10.8,
    level_error: Some(1.0),
    set_pixel: Some(42),
    fill: Some(838),
    flash: 1_528,
    ram: Some(419),
};

pub const MADWORM: Peer = Peer {
    name: "madworm, 5 bits",
    hz: 51.4,
    cpu_percent: 13.0,
    cycles_per_frame: 40_464,
    duty_percent: 11.0,
    level_error: Some(0.5),
    set_pixel: Some(39),
    fill: Some(1_679),
    flash: 5_902,
    ram: Some(403),
};

pub const MADWORM_PWM: Peer = Peer {
    name: "madworm",
    hz: 51.2,
    cpu_percent: 71.0,
    cycles_per_frame: 222_563,
    duty_percent: 9.3,
    level_error: Some(3.1),
    set_pixel: Some(39),
    fill: Some(1_679),
    flash: 5_792,
    ram: Some(400),
};

pub const DIGITAL_WRITE: Peer = Peer {
    name: "a sketch, 1 bit",
    hz: 62.5,
    cpu_percent: 2.9,
    cycles_per_frame: 7_424,
    duty_percent: 12.2,
    level_error: None,
    set_pixel: None,
    fill: None,
    flash: 914,
    ram: None,
};

pub const LOL_LIBRARY: Peer = Peer {
    name: "LoLshield, 8 levels",
    hz: 79.0,
    cpu_percent: 8.1,
    cycles_per_frame: 16_405,
    duty_percent: 7.9,
    flash: 1_370,
    ..DIGITAL_WRITE
};
