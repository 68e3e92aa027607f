from keelwatch.cli import main

main(prog_name="keelwatch")
