"""What every layer uses: errors, files, paths and templates."""
