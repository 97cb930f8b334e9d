"""The message catalogues: collecting the wording, checking its translations, and compiling them."""
