export const STRINGS = {
  sectionsList: 'Sections',
  sectionsContinue: 'Continue',
  sectionsStop: 'Stop on the beat',
  sectionsCancel: 'Cancel the change',
  sectionsJump: 'Go to…',
  sectionsJumpTo: 'Go to {0}',
  sectionsNext: 'Next: {0}',
  sectionsEnding: 'Ending',
  sectionsCancelled: 'The change was cancelled',
  sectionsTooLate: 'It is too late to cancel',
};
