//! Colours and markers that stay apart in greyscale and with colour blindness.

use plotters::style::colors::colormaps::ViridisRGB;

pub type Rgb = [u8; 3];

pub const BLACK: Rgb = [0, 0, 0];
pub const WHITE: Rgb = [255; 3];
pub const GREY: Rgb = [165; 3];

/// Okabe and Ito's palette, with dark and light colours in turn.
pub const PALETTE: [Rgb; 8] = [
    [0, 114, 178],
    [230, 159, 0],
    [0, 110, 80],
    [204, 121, 167],
    [213, 94, 0],
    [86, 180, 233],
    [60, 60, 60],
    [200, 190, 40],
];

/// Those of the palette.
pub const COLOR_NAMES: [&str; 8] =
    ["blue", "orange", "green", "pink", "red", "light blue", "grey", "yellow"];

/// From its name, or from a code such as `#1a2b3c`.
pub fn color_named(name: &str) -> Option<Rgb> {
    let name = name.to_lowercase().replace("gray", "grey");
    match name.strip_prefix('#') {
        Some(code) if code.len() == 6 && code.bytes().all(|digit| digit.is_ascii_hexdigit()) => {
            let [_, color @ ..] = u32::from_str_radix(code, 16).ok()?.to_be_bytes();
            Some(color)
        }
        _ if name == "black" => Some(BLACK),
        _ => Some(PALETTE[COLOR_NAMES.iter().position(|own| *own == name)?]),
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Pen {
    pub color: Rgb,
    /// Chooses the marker, or the dashes.
    pub pattern: usize,
    /// The marker's radius, as a share of the font size, unless the number of points decides it.
    pub radius: Option<f64>,
}

impl Pen {
    pub fn nth(number: usize) -> Pen {
        Pen { color: PALETTE[number % PALETTE.len()], pattern: number, radius: None }
    }

    /// The marker's corners around the origin for the radius 1, or none for a circle.
    pub fn corners(self) -> Vec<[f64; 2]> {
        const POLYGONS: [(u8, f64, f64); 8] = [
            (0, 0.0, 1.0),
            (4, 0.5, 1.25),
            (3, 0.0, 1.45),
            (4, 0.0, 1.3),
            (3, 0.5, 1.45),
            (5, 0.0, 1.15),
            (3, 0.25, 1.45),
            (3, 0.75, 1.45),
        ];
        let (sides, turn, size) = POLYGONS[self.pattern % POLYGONS.len()];
        let angle =
            |corner: u8| (f64::from(corner) + turn) * std::f64::consts::TAU / f64::from(sides);
        (0..sides).map(|corner| [size * angle(corner).sin(), -size * angle(corner).cos()]).collect()
    }

    /// The lengths of a dash and of a gap, in points.
    pub fn dashes(self) -> [f64; 2] {
        [[4.5, 2.0], [1.2, 1.8], [9.0, 3.0], [2.5, 4.0]][self.pattern % 4]
    }
}

/// The colour at a share from 0 to 1 of a colour bar.
pub fn shade(share: f64) -> Rgb {
    let color = ViridisRGB::get_color(share.clamp(0.0, 1.0));
    [color.0, color.1, color.2]
}

/// The colour mixed with white, of which `share` is the colour.
pub fn tint(color: Rgb, share: f64) -> Rgb {
    color.map(|channel| (255.0 - (255.0 - f64::from(channel)) * share) as u8)
}
