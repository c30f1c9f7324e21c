//! A bar chart of throughput relative to logos, as SVG.

use crate::Times;

const COLOURS: [&str; 5] = ["#1f6feb", "#8b949e", "#d29922", "#3fb950", "#bc8cff"];
const LEFT: f64 = 190.0;
const TOP: f64 = 60.0;
const BAR: f64 = 11.0;
/// The width of a bar as fast as logos.
const UNIT: f64 = 150.0;

/// The first of `peers` is logos.
pub fn draw(groups: &[(&str, &Times)], peers: &[&str]) -> String {
    let text = |x: f64, y: f64, anchor: &str, text: &str| {
        format!(r#"<text x="{x:.0}" y="{y:.0}" text-anchor="{anchor}">{text}</text>"#)
    };
    let bar = |x: f64, y: f64, width: f64, colour: &str| {
        format!(
            r#"<rect x="{x:.0}" y="{y:.0}" width="{width:.0}" height="{}" fill="{colour}"/>"#,
            BAR - 1.0
        )
    };
    let mut shapes =
        vec![text(LEFT, 20.0, "start", "Throughput relative to logos, with the scanner inlined")];
    for ((name, colour), index) in ["lexer-core"].iter().chain(peers).zip(COLOURS).zip(0..) {
        let x = LEFT + 90.0 * f64::from(index);
        shapes.extend([bar(x, 32.0, 10.0, colour), text(x + 14.0, 41.0, "start", name)]);
    }
    let (mut y, mut right) = (TOP, LEFT + 450.0);
    for (name, times) in groups {
        shapes.push(text(LEFT - 8.0, y + 9.0, "end", name));
        let logos = times.peers[0].unwrap();
        for (seconds, colour) in [Some(times.ours)].iter().chain(&times.peers).zip(COLOURS) {
            let Some(ratio) = seconds.map(|seconds| logos / seconds) else { continue };
            let end = LEFT + UNIT * ratio;
            shapes.extend([
                bar(LEFT, y, UNIT * ratio, colour),
                text(end + 4.0, y + 9.0, "start", &format!("{ratio:.2}")),
            ]);
            (y, right) = (y + BAR, right.max(end + 40.0));
        }
        y += BAR;
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{right:.0}\" height=\"{y:.0}\" font-family=\"sans-serif\" font-size=\"11\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}\n</svg>\n",
        shapes.join("\n")
    )
}
