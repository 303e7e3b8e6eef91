//! Shows frames from the network on a virtual 64x32 panel, so that you can set a sender up.
//!
//! `cargo run --release --example receive -- ddp`

use std::collections::HashSet;
use std::error::Error;
use std::mem::{Discriminant, discriminant};
use std::net::{IpAddr, Ipv4Addr, SocketAddr, UdpSocket};
use std::path::PathBuf;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use clap::{Parser, ValueEnum};
use ledmux::network::{Event, Outcome, Reason, Universes};
use ledmux::stream::{Stream, StreamConfig};
use ledmux::{Config, artnet, ddp, hub75, sacn};
use ledmux_sim::{Board, BusPlayer, Light, render::Screen};

/// A panel takes longer to simulate than a fast sender leaves it, so frames between these are not shown.
const PICTURE_TIME: Duration = Duration::from_millis(40);

/// After this long with no packet, what is waiting is shown.
const SILENCE: Duration = Duration::from_millis(100);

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
    /// End after this number of frames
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

fn answer_poll(
    artnet: &artnet::Receiver,
    stream: &Stream<Setup>,
    socket: &UdpSocket,
    desk: SocketAddr,
) -> std::io::Result<()> {
    let address = match socket.local_addr()?.ip() {
        IpAddr::V4(address) => address,
        IpAddr::V6(_) => Ipv4Addr::UNSPECIFIED,
    };
    let node = artnet::Node { name: "ledmux", address: address.octets(), mac: [0; 6] };
    for reply in artnet.poll_replies(node, stream) {
        // A desk that has gone is no reason to end.
        let _ = socket.send_to(&reply, (desk.ip(), artnet::PORT));
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let options = Options::parse();
    let socket = listen(&options)?;
    eprintln!("listening on {}", socket.local_addr()?);

    let (mut stream, mut screen) = (Box::new(Stream::<Setup>::new()), Screen::new());
    let mut ddp = ddp::Receiver::new();
    let mut artnet = artnet::Receiver::new(Universes::of_510(0));
    let mut sacn = sacn::Receiver::new(Universes::of_510(1));
    let (mut frames, mut next_picture): (u64, Instant) = (0, Instant::now());
    let (packets, mut unshown) = (packets(socket.try_clone()?), false);
    let mut told: HashSet<Discriminant<Reason>> = HashSet::new();
    // A packet of the next frame waits here while the last frame is shown.
    let mut waiting: Option<(Vec<u8>, SocketAddr)> = None;
    loop {
        let packet = waiting.take().or_else(|| packets.recv_timeout(SILENCE).ok());
        let is_frame = if let Some((packet, from)) = packet {
            let Ok(outcome) = match options.protocol {
                Protocol::Ddp => ddp.offer(&packet, &mut *stream),
                Protocol::Artnet => artnet.offer(&packet, &mut *stream),
                Protocol::Sacn => sacn.offer(&packet, &mut *stream),
            };
            match outcome {
                Outcome::PresentFirst => waiting = Some((packet, from)),
                Outcome::Event(Event::Poll) => answer_poll(&artnet, &stream, &socket, from)?,
                Outcome::Ignored(reason) if told.insert(discriminant(&reason)) => {
                    eprintln!("ignored a packet from {from}: {reason}");
                }
                _ => {}
            }
            matches!(outcome, Outcome::PresentFirst | Outcome::Event(Event::Frame))
        } else {
            // The last frame before a pause is always shown.
            next_picture = Instant::now();
            let is_frame = ddp.flush().or(artnet.flush()).or(sacn.flush()).is_some();
            if !is_frame && std::mem::take(&mut unshown) {
                screen.show(&light_of(&stream), &format!("frame {frames}"), Duration::ZERO)?;
            }
            is_frame
        };
        if !is_frame {
            continue;
        }
        frames += 1;
        let is_last = Some(frames) == options.frames;
        unshown = !is_last && Instant::now() < next_picture;
        if !unshown {
            screen.show(&light_of(&stream), &format!("frame {frames}"), Duration::ZERO)?;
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
