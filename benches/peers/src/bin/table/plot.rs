//! The time of each bivariate method against n, as a plot, with the exponent that its last points give.

use std::error::Error;
use std::time::Duration;

use eliminant::resultant::{Method, Options, resultant_with};
use eliminant::{Control, PolyRing, Polynomials};
use plotters::prelude::*;

use peers::inputs::{P60, Source};
use peers::measure;
use peers::ours::{poly, zp};

const D: usize = 2;
/// A method that has taken this long stops.
const PATIENCE: Duration = Duration::from_millis(1500);
const METHODS: [(Method, &str, RGBColor); 5] = [
    (Method::Prs, "remainder sequence", RGBColor(120, 120, 120)),
    (Method::Evaluation, "evaluation", RGBColor(0, 114, 178)),
    (Method::Block, "block, by points", RGBColor(213, 94, 0)),
    (Method::BlockBySeries, "block, by series", RGBColor(230, 159, 0)),
    (Method::Lifting, "lifting", RGBColor(0, 158, 115)),
];

/// The pairs (n, seconds), for n doubling from 16.
fn curve(method: Method) -> Vec<(f64, f64)> {
    let ring = Polynomials::new(Polynomials::new(zp(P60.p), "x"), "y");
    let mut points = Vec::new();
    for n in (4..).map(|k| 1 << k) {
        let pair = Source::words(P60.p).bivariate_pair(n, D);
        let [f, g] = pair.map(|f| ring.poly(f.iter().map(|c| poly(ring.base(), c)).collect()));
        let job =
            || resultant_with(&ring, &f, &g, &Options::new().method(method)).expect("the input is generic");
        let (_, time) = Control::new().threads(1).run(|| measure::best(job));
        points.push((n as f64, time.as_secs_f64()));
        if time > PATIENCE {
            break;
        }
    }
    points
}

/// Writes the plot to `path` as SVG, and prints its figures.
pub fn draw(path: &str) -> Result<(), Box<dyn Error>> {
    let canvas = SVGBackend::new(path, (760, 500)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&canvas)
        .caption(format!("Bivariate resultant over P60, d = {D}, one thread"), ("sans-serif", 20))
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(64)
        .build_cartesian_2d((16f64..5000.0).log_scale(), (1e-5f64..30.0).log_scale())?;
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("n").y_desc("seconds").label_style(("sans-serif", 14)).max_light_lines(0);
    mesh.x_label_formatter(&|n| format!("{n}")).y_label_formatter(&|time| format!("{time:.0e}")).draw()?;
    for (method, name, colour) in METHODS {
        let points = curve(method);
        let ((n0, t0), (n1, t1)) = (points[points.len() - 3], points[points.len() - 1]);
        let label = format!("{name}: n^{:.2}", (t1 / t0).ln() / (n1 / n0).ln());
        println!("{label}, from {points:.4?}");
        chart
            .draw_series(LineSeries::new(points, colour.filled().stroke_width(2)).point_size(3))?
            .label(label)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2)));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::LowerRight)
        .label_font(("sans-serif", 15))
        .draw()?;
    Ok(canvas.present()?)
}
