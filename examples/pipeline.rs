//! Generates, solves, verifies and reports through the library alone: `cargo run --example pipeline`.

use codebounds::{
    Error, Event, Finding, Method, Model, Monitor, Options, Problem, ReportOptions, VerifyOptions, generate, report,
    solve_file, verify,
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    let (files, proofs) = (folder.path().join("sdp"), folder.path().join("out"));
    // A clone of the monitor, on any thread, could cancel all that follows.
    let monitor = Monitor::new(|event| match event {
        Event::Iteration { iteration, gap, .. } if iteration % 20 == 0 => {
            eprintln!("  step {iteration}: gap {gap:.0e}")
        }
        Event::Warning(message) => eprintln!("warning: {message}"),
        _ => {}
    });

    let models = Problem::expand("A4(6..7,4..5)")?.into_iter().map(|problem| Model::new(problem, Method::Schrijver));
    let mut problems = Vec::new();
    let manifest = generate(&models.collect::<Result<Vec<_>, _>>()?, &files, &monitor, |generated| {
        problems.push(generated.file?);
        Ok::<_, Error>(())
    })?;
    println!("{} lists {} files", manifest?.display(), problems.len());

    let mut verifying = VerifyOptions::default();
    verifying.out = Some(proofs.clone());
    for problem in problems {
        let solution = problem.with_extension("sol");
        solve_file(&problem, &solution, &Options::default(), &monitor)?;
        if let Finding::Code(outcome) = verify(&problem, &solution, &verifying, &monitor)?.finding {
            println!("{}", outcome.bound?);
        }
    }

    let report = report(&proofs, &ReportOptions::default(), &monitor)?;
    assert_eq!(report.entries().len(), 4);
    print!("\n{}", report.render()?);
    Ok(())
}
