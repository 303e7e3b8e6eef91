//! Shows frames from the network on a virtual 64x32 panel, so that you can set a sender up.
//!
//! `cargo run --release --example receive -- ddp`

use std::error::Error;
use std::net::{IpAddr, Ipv4Addr, SocketAddr, UdpSocket};
use std::path::PathBuf;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use clap::{Parser, ValueEnum};
use ledmux::network::{Event, Universes};
use ledmux::stream::{Stream, StreamConfig};
use ledmux::{Config, artnet, ddp, hub75, sacn};
use ledmux_sim::{Board, BusPlayer, Light, render::Screen};

/// A panel takes longer to simulate than a fast sender leaves it, so frames between these are not shown.
const PICTURE_TIME: Duration = Duration::from_millis(40);

struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 8>;
    const CPU_HZ: u32 = 160_000_000;
    const FRAME_HZ: u32 = 500;
}

impl StreamConfig for Setup {
    const BUS_HZ: u32 = 20_000_000;
}

#[derive(Clone, Copy, ValueEnum)]
enum Protocol {
    Ddp,
    Artnet,
    Sacn,
}

#[derive(Parser)]
struct Options {
    /// Universes have 510 channels, from 0 for Art-Net and from 1 for sACN
    protocol: Protocol,
    /// An address, with or without a port. With 0.0.0.0, anybody on your network can send
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1")]
    listen: String,
    /// End after so many frames
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    frames: Option<u64>,
    /// Then write the levels of the light: a line a row, pixels split by spaces, colours by commas
    #[arg(long, value_name = "FILE", requires = "frames")]
    levels: Option<PathBuf>,
}

fn listen(options: &Options) -> Result<UdpSocket, String> {
    let port = [ddp::PORT, artnet::PORT, sacn::PORT][options.protocol as usize];
    let socket = match options.listen.parse::<IpAddr>() {
        Ok(address) => UdpSocket::bind((address, port)),
        Err(_) => UdpSocket::bind(&options.listen),
    };
    socket.map_err(|error| format!("cannot listen on {}: {error}", options.listen))
}

/// A thread takes the packets, so that none is lost while the panel is simulated.
fn packets(socket: UdpSocket) -> mpsc::Receiver<(Vec<u8>, SocketAddr)> {
    let (sender, receiver) = mpsc::sync_channel(4_096);
    std::thread::spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        loop {
            // Some systems report here that a reply found nobody.
            let Ok((length, from)) = socket.recv_from(&mut buffer) else { continue };
            if sender.send((buffer[..length].to_vec(), from)).is_err() {
                return;
            }
        }
    });
    receiver
}

fn light_of(stream: &Stream<Setup>) -> Light {
    let board = Board::hub75(64, 32);
    let mut player = BusPlayer::new(&board, Setup::BUS_HZ);
    stream.segments().for_each(|segment| player.play(&segment.bytes.repeat(segment.repeats)));
    board.take_light()
}

fn table(light: &Light) -> String {
    let pixel = |[red, green, blue]: &[u8; 3]| format!("{red},{green},{blue}");
    let line = |row: &Vec<[u8; 3]>| row.iter().map(pixel).collect::<Vec<String>>().join(" ") + "\n";
    light.levels(8).iter().map(line).collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    let options = Options::parse();
    let socket = listen(&options)?;
    let here = socket.local_addr()?;
    eprintln!("listening on {here}");

    let (mut stream, mut screen) = (Box::new(Stream::<Setup>::new()), Screen::new());
    let mut ddp = ddp::Receiver::new();
    let mut artnet = artnet::Receiver::new(Universes::of_510(0));
    let mut sacn = sacn::Receiver::new(Universes::of_510(1));
    let (mut frames, mut next_picture): (u64, Instant) = (0, Instant::now());
    let (packets, mut unshown) = (packets(socket.try_clone()?), false);
    loop {
        let Ok((packet, from)) = packets.recv_timeout(PICTURE_TIME) else {
            // The last frame before a pause is always shown.
            if std::mem::take(&mut unshown) {
                screen.show(&light_of(&stream), &format!("frame {frames}"), Duration::ZERO)?;
            }
            continue;
        };
        let Ok(event) = match options.protocol {
            Protocol::Ddp => ddp.receive(&packet, &mut *stream),
            Protocol::Artnet => artnet.receive(&packet, &mut *stream),
            Protocol::Sacn => sacn.receive(&packet, &mut *stream),
        };
        if event == Some(Event::Poll) {
            let address =
                if let IpAddr::V4(address) = here.ip() { address } else { Ipv4Addr::UNSPECIFIED };
            let node = artnet::Node { name: "ledmux", address: address.octets(), mac: [0; 6] };
            for reply in artnet.poll_replies(node, &*stream) {
                // A desk that has gone is no reason to end.
                let _ = socket.send_to(&reply, (from.ip(), artnet::PORT));
            }
        }
        if event != Some(Event::Frame) {
            continue;
        }
        frames += 1;
        let is_last = Some(frames) == options.frames;
        unshown = !is_last && Instant::now() < next_picture;
        if !unshown {
            screen.show(
                &light_of(&stream),
                &format!("frame {frames} from {from}"),
                Duration::ZERO,
            )?;
            next_picture = Instant::now() + PICTURE_TIME;
        }
        if is_last {
            let write = |path: &PathBuf| {
                std::fs::write(path, table(&light_of(&stream)))
                    .map_err(|error| format!("{}: {error}", path.display()))
            };
            return Ok(options.levels.as_ref().map_or(Ok(()), write)?);
        }
    }
}
