import type { Vocabulary } from './vocabulary';

export default {
  title: 'DITA',
  roots: 'dita topic concept task reference glossentry troubleshooting map bookmap',
  doctype: /DITA/,
  extensions: 'dita ditamap ditaval',
  roles: {
    structure: 'map topicref body conbody taskbody refbody steps step ul ol dl dlentry tgroup thead tbody row',
    text: 'p title shortdesc cmd pre codeblock lines msgblock screen dt sli navtitle linktext glossterm',
    inline: 'ph b i u tt sub sup q keyword term xref codeph uicontrol filepath varname cmdname apiname userinput',
  },
} satisfies Vocabulary;
