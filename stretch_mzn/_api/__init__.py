"""What `import stretch_mzn` offers. Slow imports wait for the call that needs them."""
