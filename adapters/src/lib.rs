//! Joins ledmux to other crates. Each module needs the feature of its name, such as `rp2040-hal-0_12`.
//!
//! They are kept apart from ledmux because those crates change often, and each builds for one chip.
#![no_std]

#[cfg(feature = "cortex-m-0_7")]
pub mod cortex_m_0_7;
#[cfg(feature = "embassy-rp-0_10")]
pub mod embassy_rp_0_10;
#[cfg(feature = "hub75-framebuffer-0_12")]
pub mod hub75_framebuffer_0_12;
#[cfg(feature = "nrf-hal-0_19")]
pub mod nrf_hal_0_19;
#[cfg(any(feature = "embassy-rp-0_10", feature = "rp2040-hal-0_12", feature = "rp235x-hal-0_4"))]
mod pins;
#[cfg(feature = "rp2040-hal-0_12")]
pub mod rp2040_hal_0_12;
#[cfg(feature = "rp235x-hal-0_4")]
pub mod rp235x_hal_0_4;
#[cfg(feature = "stm32-hal2-2")]
pub mod stm32_hal2_2;

#[cfg(any(
    feature = "embassy-rp-0_10",
    feature = "rp2040-hal-0_12",
    feature = "rp235x-hal-0_4"
))]
pub use pins::Pins;
