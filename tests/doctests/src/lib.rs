//! Runs the manual's examples as doc tests. They use `ledmux-sim`, which the packaged crate lacks.

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/boards.md")]
#[doc = include_str!("../../../docs/custom.md")]
#[doc = include_str!("../../../docs/effects.md")]
#[doc = include_str!("../../../docs/esp32.md")]
#[doc = include_str!("../../../docs/network.md")]
#[doc = include_str!("../../../docs/pictures.md")]
#[doc = include_str!("../../../docs/pwm.md")]
#[doc = include_str!("../../../docs/sharing.md")]
#[doc = include_str!("../../../docs/signs.md")]
#[doc = include_str!("../../../docs/testing.md")]
#[doc = include_str!("../../../docs/timers.md")]
struct Manual;
