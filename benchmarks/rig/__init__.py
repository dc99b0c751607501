"""What the benchmarks and the tests drive: servers, a browser, and the files to give them."""
