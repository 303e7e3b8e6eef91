//! Joins Wi-Fi, shows its address, and then shows the frames that come by DDP.
//!
//! `WIFI_NAME=home WIFI_PASSWORD=secret cargo run --release --features wifi --bin ddp`
#![no_std]
#![no_main]

extern crate alloc;

use alloc::string::ToString;

use embassy_futures::join::join3;
use embassy_net::udp::{PacketMetadata, UdpSocket};
use embassy_net::{Stack, StackResources};
use embassy_time::{Duration, Timer, with_timeout};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_4X6};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, text::Text};
use esp_hal::{clock::CpuClock, gpio::Pin, interrupt::Priority, ram, time::Rate};
use esp_hal::{rng::Rng, timer::timg::TimerGroup};
use esp_hub75::{Hub75, Hub75Config, Hub75Pins16, hub75_dma_descriptors};
use esp_radio::wifi::{
    self, AuthenticationMethodConfig, ControllerConfig, Interface, WifiController,
    sta::StationConfig,
};
use ledmux::network::{Event, Outcome};
use ledmux::stream::{Bus, Stream, StreamConfig};
use ledmux::{Config, ddp, hub75};
use ledmux_adapters::hub75_framebuffer_0_12::DmaStream;
use static_cell::ConstStaticCell;

const NAME: &str = env!("WIFI_NAME", "give your network's name as WIFI_NAME");
const PASSWORD: &str = env!("WIFI_PASSWORD", "give your network's password as WIFI_PASSWORD");

esp_bootloader_esp_idf::esp_app_desc!();

struct Setup;
impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 8>; // width, height, bits a colour
    const CPU_HZ: u32 = 160_000_000;
    const FRAME_HZ: u32 = 450;
    const GAMMA: bool = true;
}
impl StreamConfig for Setup {
    const BUS_HZ: u32 = 20_000_000;
    const BUS: Bus = Bus::ESP32_C6;
}

static STREAMS: ConstStaticCell<[DmaStream<Setup>; 2]> =
    ConstStaticCell::new([DmaStream::new(), DmaStream::new()]);

/// Packets are drawn here, so that what a sender leaves out stays as it was.
static PICTURE: ConstStaticCell<Stream<Setup>> = ConstStaticCell::new(Stream::new());

/// A frame is five packets. The radio and the socket each have room for three frames.
const QUEUE: usize = 15;
static PACKETS: ConstStaticCell<[u8; QUEUE * 1_472]> = ConstStaticCell::new([0; QUEUE * 1_472]);

/// After this long with no packet, what is waiting is shown.
const SILENCE: Duration = Duration::from_millis(100);

#[esp_rtos::main]
async fn main(_spawner: embassy_executor::Spawner) -> ! {
    let chip = esp_hal::init(esp_hal::Config::default().with_cpu_clock(CpuClock::max()));
    let pins = Hub75Pins16 {
        red1: chip.GPIO19.degrade(),
        grn1: chip.GPIO20.degrade(),
        blu1: chip.GPIO21.degrade(),
        red2: chip.GPIO22.degrade(),
        grn2: chip.GPIO23.degrade(),
        blu2: chip.GPIO18.degrade(),
        addr0: chip.GPIO0.degrade(),
        addr1: chip.GPIO1.degrade(),
        addr2: chip.GPIO2.degrade(),
        addr3: chip.GPIO3.degrade(),
        addr4: chip.GPIO4.degrade(),
        clock: chip.GPIO7.degrade(),
        latch: chip.GPIO6.degrade(),
        blank: chip.GPIO5.degrade(),
    };
    let [shown, spare] = STREAMS.take();
    let descriptors = hub75_dma_descriptors!(DmaStream<Setup>);
    let bus = Hub75Config::new().with_frequency(Rate::from_hz(Setup::BUS_HZ));
    // Each row needs an interrupt, which the radio's must not hold up.
    let bus = bus.with_interrupt_priority(Priority::Priority3);
    let Ok(panel) = Hub75::new(chip.PARL_IO, pins, chip.DMA_CH0, descriptors, bus, &*shown) else {
        panic!("the DMA does not start");
    };

    // Awaiting the swap lets the network go on meanwhile.
    let mut spare = Some(spare);
    let present = async |picture: &Stream<Setup>| {
        let next = spare.take().unwrap();
        next.copy_from(picture);
        let Ok(mut swap) = panel.swap(next) else { panic!("the DMA has failed") };
        swap.wait_for_done().await;
        spare = swap.wait().ok();
    };

    esp_alloc::heap_allocator!(#[ram(reclaimed)] size: 64 * 1024);
    esp_alloc::heap_allocator!(size: 36 * 1024);
    esp_rtos::start(TimerGroup::new(chip.TIMG0).timer0, chip.FROM_CPU_INTR0);
    let queues = ControllerConfig::default().with_rx_queue_size(QUEUE);
    let radio = WifiController::new(chip.WIFI, queues).unwrap();
    let (mut resources, seed) = (StackResources::<2>::new(), Rng::new().random().into());
    let dhcp = embassy_net::Config::dhcpv4(Default::default());
    let (network, mut runner) = embassy_net::new(Interface::station(), dhcp, &mut resources, seed);
    join3(runner.run(), stay_connected(radio), show(network, present)).await.0
}

async fn stay_connected(mut radio: WifiController<'_>) -> ! {
    let password = AuthenticationMethodConfig::Wpa2Personal(PASSWORD.try_into().unwrap());
    let station =
        StationConfig::default().with_ssid(NAME.try_into().unwrap()).with_authentication(password);
    radio.set_config(&wifi::Config::Station(station)).unwrap();
    loop {
        if radio.connect_async().await.is_ok() {
            let _ = radio.wait_for_disconnect_async().await;
        }
        Timer::after_secs(3).await;
    }
}

async fn show(network: Stack<'_>, mut present: impl AsyncFnMut(&Stream<Setup>)) -> ! {
    let picture = PICTURE.take();
    network.wait_config_up().await;
    if let Some(config) = network.config_v4() {
        let (text, style) =
            (config.address.address().to_string(), MonoTextStyle::new(&FONT_4X6, Rgb888::CYAN));
        let Ok(_) = Text::new(&text, Point::new(2, 18), style).draw(picture);
        present(picture).await;
        let Ok(()) = picture.clear(Rgb888::BLACK);
    }

    let (mut places, mut packet) = ([PacketMetadata::EMPTY; QUEUE], [0; 1_472]);
    let mut socket = UdpSocket::new(network, &mut places, PACKETS.take(), &mut [], &mut []);
    socket.bind(ddp::PORT).unwrap();
    let mut receiver = ddp::Receiver::new();
    loop {
        let Ok(received) = with_timeout(SILENCE, socket.recv_from(&mut packet)).await else {
            if receiver.flush().is_some() {
                present(picture).await;
            }
            continue;
        };
        let Ok((length, _)) = received else { continue };
        let Ok(mut outcome) = receiver.offer(&packet[..length], picture);
        if outcome == Outcome::PresentFirst {
            present(picture).await;
            Ok(outcome) = receiver.offer(&packet[..length], picture);
        }
        if outcome == Outcome::Event(Event::Frame) {
            present(picture).await;
        }
    }
}

/// With no interrupt to start another row, the panel goes dark.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    critical_section::with(|_| {
        loop {
            core::hint::spin_loop()
        }
    })
}
