use bevy::log::tracing::field::Field;
use bevy::log::tracing::subscriber::{self, DefaultGuard};
use bevy::log::tracing::{Event, Level, Subscriber};
use bevy::log::tracing_subscriber::filter::LevelFilter;
use bevy::log::tracing_subscriber::layer::{Context, Layer, SubscriberExt};
use bevy::log::tracing_subscriber::registry;
use std::fmt::Debug;
use std::sync::mpsc::{Receiver, Sender, channel};

/// Every error on this thread, and the plug-in's warnings. Without `multi_threaded`, an app keeps to one thread.
pub struct Log {
    lines: Receiver<String>,
    _guard: DefaultGuard,
}

struct Recorder(Sender<String>);

impl Log {
    pub fn start() -> Self {
        let (sender, lines) = channel();
        Self { lines, _guard: subscriber::set_default(registry().with(LevelFilter::WARN).with(Recorder(sender))) }
    }

    pub fn take(&self) -> Vec<String> {
        self.lines.try_iter().collect()
    }
}

impl<S: Subscriber> Layer<S> for Recorder {
    fn on_event(&self, event: &Event<'_>, _: Context<'_, S>) {
        let (level, target) = (*event.metadata().level(), event.metadata().target());
        let mut line = format!("{level} {target}:");
        event.record(&mut |_: &Field, value: &dyn Debug| line += &format!(" {value:?}"));
        eprintln!("{line}");
        if level == Level::ERROR || target.starts_with("bevy_ltcbake") {
            let _ = self.0.send(line);
        }
    }
}
