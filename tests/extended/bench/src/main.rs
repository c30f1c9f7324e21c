mod chart;mod measure;mod ours;mod speed;
fn main() { if std::env::var("P").is_ok() {return speed::profile()} speed::run(std::env::args().nth(1).is_some(), None) }