mod chart;
mod measure;
mod ours;
mod speed;
fn main() { speed::run(std::env::args().nth(1).is_some(), None) }
