fn main() -> Result<(), ledmux_assets::Error> {
    ledmux_assets::build("../scenes/art/rocket.gif", "hub75")
}
