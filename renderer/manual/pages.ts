import readme from '../../README.md?raw'
import { contentsOf, readPage } from './book'

const texts = import.meta.glob<string>('../../docs/*.md', { eager: true, query: '?raw', import: 'default' })
const images = import.meta.glob<string>('../../docs/images/*', { eager: true, query: '?url', import: 'default' })

export const pages = contentsOf(readme).map((file) => readPage(file, texts[`../../docs/${file}`]))

export const imageAddress = (link: string): string => images[`../../docs/${link}`]
