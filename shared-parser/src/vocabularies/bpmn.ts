import type { Vocabulary } from './vocabulary';

export default {
  title: 'BPMN 2.0',
  namespaces: [
    { uri: 'http://www.omg.org/spec/BPMN/20100524/MODEL', prefixes: 'bpmn bpmn2' },
    { uri: 'http://www.omg.org/spec/BPMN/20100524/DI', title: 'BPMN diagrams', prefixes: 'bpmndi' },
  ],
  extensions: 'dmn',
  searchedExtensions: 'bpmn',
  references: 'bpmnElement',
  referenceElements: 'incoming outgoing flowNodeRef sourceRef targetRef',
} satisfies Vocabulary;
