//! The tests that drive the binary, the library and the emitted includes. All run under the Vulkan validation layer.
#![allow(clippy::unwrap_used)]

mod support;

mod accuracy;
mod aligned;
mod brdf_input;
mod brdf_reports;
mod brdfs;
mod build_systems;
mod cli;
mod compare;
mod compare_causes;
mod compare_formats;
mod compatibility;
mod config;
mod containers;
mod culling;
mod devices;
mod dual;
mod extremes;
mod faults;
mod folders;
mod fresnel;
mod functions;
mod goldens;
mod helpers;
mod languages;
mod library;
mod lights;
mod no_table;
mod precise;
mod quick;
mod rays;
mod readers;
mod recipes;
mod sampler;
mod scenes;
mod screen;
mod shadows;
mod shape;
mod studio;
mod table;
mod truth;
