//! Running the private Jupyter, apart from the user's own settings.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::{env, fs};

use crate::Result;
use crate::home::{Home, checkout};
use crate::process::{At, hand_over, holds, output, remove, write};

/// Holds the path of the kernel that `--register` wrote.
const REGISTERED: &str = "registered";

/// The private Python, with Jupyter's folders inside the home.
pub fn python(home: &Home) -> Command {
    let mut command = Command::new(home.python());
    command
        .env("JUPYTER_CONFIG_DIR", home.jupyter("config"))
        .env("JUPYTER_DATA_DIR", home.jupyter("data"))
        .env("JUPYTER_RUNTIME_DIR", home.jupyter("runtime"))
        .env("IPYTHONDIR", home.jupyter("ipython"))
        .env("PYTHONUTF8", "1")
        .env("PYTHONPYCACHEPREFIX", home.bytecode())
        .env_remove("PYTHONDONTWRITEBYTECODE")
        .env("PROPMOD_LAB_HOME", home.root());
    for theirs in ["JUPYTER_PATH", "JUPYTER_CONFIG_PATH", "JUPYTER_TOKEN", "PYTHONPATH"] {
        command.env_remove(theirs);
    }
    command
}

pub fn script_path(name: &str) -> Result<PathBuf> {
    Ok(checkout()?.join("lab").join("python").join(name))
}

pub fn open(home: &Home, folder: &Path, arguments: &[OsString], set_up: Child) -> Result<()> {
    println!("Opening JupyterLab in {}. Press Ctrl-C twice to stop it.", folder.display());
    write(
        &home.jupyter("config").join("labconfig").join("default_setting_overrides.json"),
        // The first Tab of a notebook can take longer than JupyterLab's one second.
        r#"{"@jupyterlab/apputils-extension:notification": {"fetchNews": "false"},
            "@jupyterlab/completer-extension:manager": {"providerTimeout": 10000}}"#,
    )?;
    hand_over(
        python(home)
            .arg(script_path("serve.py")?)
            // Containers often have no user but root. The token and loopback still guard the server.
            .args(["--ip=127.0.0.1", "--allow-root"])
            .args(["--LabApp.news_url=None", "--MappingKernelManager.default_kernel_name=rust"])
            .arg("--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate")
            .args(arguments)
            .env("PROPMOD_LAB_SET_UP", set_up.id().to_string())
            .current_dir(folder),
        "start JupyterLab",
    )
}

pub fn run(home: &Home, paths: &[PathBuf]) -> Result<()> {
    hand_over(python(home).arg(script_path("run.py")?).args(paths), "run the notebooks")
}

/// Runs the private Python, with the modules of the launcher and of its tests on its path.
pub fn script(home: &Home, arguments: &[OsString]) -> Result<()> {
    let path = env::join_paths([script_path("")?, checkout()?.join("tests").join("notebooks")]);
    let path = path.map_err(|error| format!("cannot use the checkout's path: {error}"))?;
    hand_over(python(home).env("PYTHONPATH", path).args(arguments), "run Python")
}

/// Adds the kernel to the user's Jupyter as `propmod`. The notebooks ask for `rust`, so it gets
/// that name too, unless the user has a Rust kernel of their own.
pub fn register(home: &Home) -> Result<()> {
    unregister(home)?;
    let ask = "from jupyter_core.paths import jupyter_data_dir as data; \
               from jupyter_client.kernelspec import find_kernel_specs as kernels; \
               print('rust' in kernels(), data(), end='')";
    let answer = output(Command::new(home.python()).args(["-X", "utf8", "-c", ask]));
    let (has_rust, data) = (answer.as_ref().and_then(|answer| answer.split_once(' ')))
        .ok_or("could not find your Jupyter's data folder")?;
    let folder = Path::new(data).join("kernels").join("propmod");
    let spec = home.kernel_spec().join("kernel.json");
    let spec = fs::read(&spec).at(&spec)?;
    write(&home.root().join(REGISTERED), folder.to_string_lossy().as_bytes())?;
    write(&folder.join("kernel.json"), &spec)?;
    println!("Registered \"Rust (propmod)\" in {}.", folder.display());
    if has_rust == "False" {
        return write(&folder.with_file_name("rust").join("kernel.json"), &spec);
    }
    println!(
        "The notebooks ask for the kernel \"rust\", and you have one already. To use ours, choose it \
         by its name,\nor give nbconvert --ExecutePreprocessor.kernel_name=propmod."
    );
    Ok(())
}

pub fn unregister(home: &Home) -> Result<()> {
    let folder =
        PathBuf::from(fs::read_to_string(home.root().join(REGISTERED)).unwrap_or_default());
    if !folder.ends_with("kernels/propmod") {
        return Ok(());
    }
    let alias = folder.with_file_name("rust");
    if fs::read(folder.join("kernel.json"))
        .is_ok_and(|ours| holds(&alias.join("kernel.json"), ours))
    {
        remove(&alias)?;
    }
    remove(&folder)
}
