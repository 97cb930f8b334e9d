"""What the pages and the API both answer with: errors, absolute links, downloads and templates."""
