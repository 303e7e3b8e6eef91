//! The traits that users draw through.

use crate::config::Config;

/// Implements the embedded-graphics traits and `Effects` for a type that leads to a `Framebuffer`.
/// The first are foreign traits, so one blanket impl is not allowed.
macro_rules! draw_on_framebuffer {
    ([$($generics:tt)*] $target:ty, $config:ty, $error:ty, |$this:ident| $framebuffer:expr) => {
        const _: () = {
            use embedded_graphics_core::{Pixel, image::GetPixel, prelude::*, primitives::Rectangle};
            use $crate::picture::{Framebuffer, Layout};

            #[inline(always)]
            fn framebuffer<'t, $($generics)*>($this: &'t $target) -> Result<&'t Framebuffer<$config>, $error> {
                $framebuffer
            }

            impl<$($generics)*> OriginDimensions for $target {
                fn size(&self) -> Size {
                    Framebuffer::<$config>::SIZE
                }
            }

            impl<$($generics)*> GetPixel for $target {
                type Color = <C::Layout as Layout>::Color;

                fn pixel(&self, point: Point) -> Option<Self::Color> {
                    framebuffer(self).ok()?.read(point)
                }
            }

            impl<$($generics)*> $crate::sealed::Drawn for $target {}

            impl<$($generics)*> $crate::Effects for $target {
                #[inline]
                fn color_at(&self, point: Point) -> Option<Self::Color> {
                    framebuffer(self).ok()?.read_color(point)
                }

                fn read_run(&self, first: (usize, usize), colors: &mut [Self::Color]) {
                    match framebuffer(self).ok() {
                        Some(picture) => picture.read_colors(first, colors),
                        None => colors.fill($crate::picture::LedColor::from_channels([0; 3])),
                    }
                }

                fn scroll_area(&mut self, area: &Rectangle, by: Point, fill: Self::Color) -> Result<(), $error> {
                    framebuffer(self)?.move_area(area, by, fill);
                    Ok(())
                }

                fn brightness_within(&self, percent: u8) -> u8 {
                    framebuffer(self).map_or(0, |picture| picture.brightness_for(percent))
                }
            }

            impl<$($generics)*> DrawTarget for $target {
                type Color = <C::Layout as Layout>::Color;
                type Error = $error;

                #[inline(always)]
                fn draw_iter<I: IntoIterator<Item = Pixel<Self::Color>>>(&mut self, pixels: I) -> Result<(), $error> {
                    framebuffer(self)?.draw_pixels(pixels);
                    Ok(())
                }

                fn fill_contiguous<I: IntoIterator<Item = Self::Color>>(&mut self, area: &Rectangle, colors: I) -> Result<(), $error> {
                    framebuffer(self)?.draw_area(area, colors);
                    Ok(())
                }

                fn fill_solid(&mut self, area: &Rectangle, color: Self::Color) -> Result<(), $error> {
                    framebuffer(self)?.fill_area(area, color);
                    Ok(())
                }

                fn clear(&mut self, color: Self::Color) -> Result<(), $error> {
                    framebuffer(self)?.fill(color);
                    Ok(())
                }
            }
        };
    };
}
pub(crate) use draw_on_framebuffer;

draw_on_framebuffer!([C: Config] Framebuffer<C>, C, core::convert::Infallible, |this| Ok(this));
