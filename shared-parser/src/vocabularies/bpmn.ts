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
  official: [
    {
      namespaces: 'http://www.omg.org/spec/BPMN/20100524/MODEL',
      address: 'https://www.omg.org/spec/BPMN/20100501/BPMN20.xsd',
    },
  ],
} satisfies Vocabulary;
