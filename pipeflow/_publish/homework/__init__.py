"""Setting homework from the exercises, on paper or in a quiz, and marking it."""
