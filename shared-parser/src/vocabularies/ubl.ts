import type { Vocabulary } from './vocabulary';

export default {
  title: 'UBL',
  namespaces: [
    {
      uri: 'urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2',
      title: 'UBL aggregate components',
      prefixes: 'cac',
    },
    {
      uri: 'urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2',
      title: 'UBL basic components',
      prefixes: 'cbc',
    },
  ],
  official: [
    {
      namespaces: 'urn:oasis:names:specification:ubl:schema:xsd:Invoice-2',
      address: 'https://docs.oasis-open.org/ubl/os-UBL-2.1/xsd/maindoc/UBL-Invoice-2.1.xsd',
    },
    {
      namespaces: 'urn:oasis:names:specification:ubl:schema:xsd:CreditNote-2',
      address: 'https://docs.oasis-open.org/ubl/os-UBL-2.1/xsd/maindoc/UBL-CreditNote-2.1.xsd',
    },
  ],
  prefixedUnder: /^(?:Invoice|CreditNote|DebitNote|Order|OrderResponse|DespatchAdvice)$/,
} satisfies Vocabulary;
