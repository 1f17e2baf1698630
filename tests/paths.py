from pathlib import Path

TOP = Path(__file__).parents[1]
SAVED = TOP / "tests" / "saved"
