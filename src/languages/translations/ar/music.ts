import type { Strings } from '../../string-names.js';

/** Arabic for musical time, sections and notes, translated by a language model. U+2066 to U+2069 isolate Latin text, so that it keeps its order. */
export const TRANSLATION: Strings = {
  musicMetronome: 'المترونوم',
  musicCountIn: 'عدّ تمهيدي',
  musicTempo: '{0} BPM',

  notesRoll: 'مخطط البيانو للمسار {0}، عدد النغمات: {1}',
  notesKeyboard: 'عزف \u2068{0}\u2069 بلوحة مفاتيح MIDI، والتسجيل أثناء التشغيل',
  notesNoKeyboard: 'لا يسمح المتصفح لهذه الصفحة باستخدام لوحات مفاتيح MIDI.',

  sectionsList: 'الأقسام',
  sectionsContinue: 'متابعة',
  sectionsStop: 'إيقاف مع النبضة',
  sectionsCancel: 'إلغاء التغيير',
  sectionsJump: 'الانتقال إلى…',
  sectionsJumpTo: 'الانتقال إلى \u2068{0}\u2069',
  sectionsNext: 'التالي: \u2068{0}\u2069',
  sectionsEnding: 'جارٍ الإنهاء',
  sectionsCancelled: 'تم إلغاء التغيير',
  sectionsTooLate: 'فات أوان الإلغاء',
};
