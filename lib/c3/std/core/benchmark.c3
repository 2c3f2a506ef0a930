<* Benchmarks are never run, so these only let the files that configure them be built and tested. *>
module std::core::runtime;

alias BenchmarkFn = fn void();

fn void set_benchmark_module_warmup_iterations(String module_name, uint value) @builtin {}
fn void set_benchmark_module_max_iterations(String module_name, uint value) @builtin {}
fn void set_benchmark_func_iterations(String func, uint value) @builtin {}
macro void set_benchmark_warmup_iterations(uint value) @builtin {}
macro void set_benchmark_max_iterations(uint value) @builtin {}
