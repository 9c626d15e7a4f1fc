// node pyodide.cjs PYODIDE ROOT: run the Python program on standard input, with ROOT importable.
const [home, root] = process.argv.slice(2);
require(home).loadPyodide().then((python) => {
  python.mountNodeFS("/project", root);
  python.runPython("import sys; sys.dont_write_bytecode = True; sys.path.insert(0, '/project')");
  python.runPython(require("fs").readFileSync(0, "utf8"));
});
