//! The few SVG shapes that the pictures need.

use crate::exact::{Int, Rational};
use crate::report::escape;

pub(super) const INK: &str = "#1f2933";
pub(super) const FAINT: &str = "#b8c2cc";
pub(super) const BLUE: &str = "#1b6ca8";
pub(super) const ORANGE: &str = "#d9730d";
pub(super) const RED: &str = "#c0392b";

pub(super) type Point = (f64, f64);

/// A number as a position.
pub(super) fn approximate(value: &Rational) -> f64 {
    const SCALE: i64 = 1 << 40;
    let float = |value: &Int| value.to_string().parse::<f64>().unwrap_or(0.0);
    float(&(value * Int::new(SCALE)).to_integer()) / SCALE as f64
}

/// Maps an interval of values to one of positions.
pub(super) fn scale(values: (f64, f64), positions: (f64, f64)) -> impl Fn(f64) -> f64 {
    let span = if values.1 > values.0 { values.1 - values.0 } else { 1.0 };
    move |value| positions.0 + (value - values.0) / span * (positions.1 - positions.0)
}

/// About `count` round values from `first` to `last`, no closer than `finest`, with their labels.
pub(super) fn ticks(first: f64, last: f64, count: f64, finest: f64) -> Vec<(f64, String)> {
    let wanted = ((last - first) / count).max(finest).max(1e-12);
    let power = 10f64.powf(wanted.log10().floor());
    let step =
        [1.0, 2.0, 5.0].map(|factor| factor * power).into_iter().find(|&step| step >= wanted).unwrap_or(10.0 * power);
    let decimals = (-step.log10().floor()).max(0.0) as usize;
    let values = (0..=count as u32 + 1)
        .map(|k| ((first / step).ceil() + f64::from(k)) * step)
        .take_while(|&value| value <= last + step / 1e6);
    values.map(|value| (value, format!("{value:.decimals$}"))).collect()
}

pub(super) struct Canvas(String);

impl Canvas {
    pub fn new(width: f64, height: f64, title: &str) -> Self {
        let mut canvas = Self(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" \
             font-family=\"sans-serif\" font-size=\"12\">\n<title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
            escape::xml(title)
        ));
        let room = (width / 7.5) as usize;
        let shown: String = title.chars().take(room).chain(title.chars().nth(room).map(|_| '…')).collect();
        canvas.text((width / 2.0, 24.0), "middle", INK, &shown);
        canvas
    }

    pub fn line(&mut self, (x1, y1): Point, (x2, y2): Point, colour: &str, width: f64) {
        self.0 += &format!(
            "<line x1=\"{x1:.1}\" y1=\"{y1:.1}\" x2=\"{x2:.1}\" y2=\"{y2:.1}\" stroke=\"{colour}\" stroke-width=\"{width}\"/>\n"
        );
    }

    /// A dot, with a label that shows when it is pointed at.
    pub fn dot(&mut self, (x, y): Point, radius: f64, colour: &str, filled: bool, label: &str) {
        let (fill, label) = (if filled { colour } else { "white" }, escape::xml(label));
        self.0 += &format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" fill=\"{fill}\" stroke=\"{colour}\"><title>{label}</title></circle>\n"
        );
    }

    pub fn polygon(&mut self, points: &[Point], colour: &str) {
        let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        self.0 += &format!("<polygon points=\"{}\" fill=\"{colour}\" fill-opacity=\"0.12\"/>\n", points.join(" "));
    }

    pub fn text(&mut self, (x, y): Point, anchor: &str, colour: &str, text: &str) {
        self.0 += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" fill=\"{colour}\">{}</text>\n",
            escape::xml(text)
        );
    }

    /// Two axes that meet at `origin`, with ticks at these positions.
    pub fn axes(
        &mut self,
        origin: Point,
        far: Point,
        names: [&str; 2],
        across: Vec<(f64, String)>,
        up: Vec<(f64, String)>,
    ) {
        self.line(origin, (far.0, origin.1), INK, 1.0);
        self.line(origin, (origin.0, far.1), INK, 1.0);
        self.text((far.0 + 12.0, origin.1 + 4.0), "start", INK, names[0]);
        self.text((origin.0, far.1 - 12.0), "middle", INK, names[1]);
        for (x, label) in across {
            self.line((x, origin.1), (x, origin.1 + 4.0), INK, 1.0);
            self.text((x, origin.1 + 17.0), "middle", INK, &label);
        }
        for (y, label) in up {
            self.line((origin.0 - 4.0, y), (origin.0, y), INK, 1.0);
            self.text((origin.0 - 8.0, y + 4.0), "end", INK, &label);
        }
    }

    /// A row of dots with their meanings.
    pub fn legend(&mut self, (mut x, y): Point, items: &[(&str, bool, &str)]) {
        for &(colour, filled, meaning) in items {
            self.dot((x, y - 4.0), 4.0, colour, filled, meaning);
            self.text((x + 10.0, y), "start", INK, meaning);
            x += 36.0 + 6.8 * meaning.chars().count() as f64;
        }
    }

    pub fn finish(self) -> String {
        self.0 + "</svg>\n"
    }
}
